package dev.magritte.console;

import dev.magritte.EditorSupport;
import dev.magritte.common.Diagnostic;
import java.awt.Color;
import java.util.List;
import javax.swing.JLabel;
import javax.swing.Timer;
import javax.swing.text.Element;
import org.fife.ui.rsyntaxtextarea.RSyntaxDocument;
import org.fife.ui.rsyntaxtextarea.RSyntaxTextArea;
import org.fife.ui.rsyntaxtextarea.parser.AbstractParser;
import org.fife.ui.rsyntaxtextarea.parser.DefaultParseResult;
import org.fife.ui.rsyntaxtextarea.parser.DefaultParserNotice;
import org.fife.ui.rsyntaxtextarea.parser.ParseResult;
import org.fife.ui.rsyntaxtextarea.parser.ParserNotice;

/** Underlines a text's faults once typing pauses, and words one of them in a label. */
final class Marks extends AbstractParser {
  private static final int PAUSE_MILLIS = 300;

  private final RSyntaxTextArea editor;
  private final JLabel status;
  private final Questions questions;
  private final Colors colors;
  private List<Diagnostic> found = List.of();

  Marks(RSyntaxTextArea editor, JLabel status, Questions questions, Colors colors) {
    this.editor = editor;
    this.status = status;
    this.questions = questions;
    this.colors = colors;
    Timer pause = new Timer(PAUSE_MILLIS, event -> refresh());
    pause.setRepeats(false);
    ((ScriptDocument) editor.getDocument())
        .onChange(
            () -> {
              found = List.of();
              pause.restart();
            });
    // The area would ask on the event thread, so it is told when there is an answer instead.
    editor.setParserDelay(Integer.MAX_VALUE);
    editor.addParser(this);
    editor.addCaretListener(event -> wordOne());
  }

  void refresh() {
    questions.ask(Questions.Lane.CHECKS, EditorSupport::diagnostics, this::show);
  }

  private void show(List<Diagnostic> diagnostics) {
    found = diagnostics;
    status.setText("");
    editor.forceReparsing(this);
    wordOne();
  }

  /** Words the fault at the caret, or else the first. */
  private void wordOne() {
    int caret = editor.getCaretPosition();
    found.stream()
        .filter(mark -> mark.location().start() <= caret && caret < mark.location().end())
        .findFirst()
        .or(() -> found.stream().findFirst())
        .ifPresent(
            mark -> {
              status.setText("Line " + mark.location().line() + ": " + mark.reason());
              status.setForeground(colorOf(mark));
            });
  }

  @Override
  public ParseResult parse(RSyntaxDocument document, String style) {
    DefaultParseResult result = new DefaultParseResult(this);
    Element lines = document.getDefaultRootElement();
    result.setParsedLines(0, lines.getElementCount() - 1);
    for (Diagnostic mark : found) {
      int start = mark.location().start();
      int length = Math.max(1, mark.location().end() - start);
      DefaultParserNotice notice =
          new DefaultParserNotice(this, mark.reason(), lines.getElementIndex(start), start, length);
      notice.setLevel(mark.isError() ? ParserNotice.Level.ERROR : ParserNotice.Level.WARNING);
      notice.setColor(colorOf(mark));
      notice.setToolTipText("<html>" + Html.escaped(mark.reason()));
      result.addNotice(notice);
    }
    return result;
  }

  private Color colorOf(Diagnostic mark) {
    return mark.isError() ? colors.error() : colors.warning();
  }
}
