package dev.magritte.console;

import dev.magritte.common.Completion;
import dev.magritte.common.Location;
import java.awt.Color;
import java.awt.Component;
import java.util.ArrayList;
import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JList;
import javax.swing.text.JTextComponent;
import org.fife.ui.autocomplete.AutoCompletion;
import org.fife.ui.autocomplete.BasicCompletion;
import org.fife.ui.autocomplete.CompletionProvider;
import org.fife.ui.autocomplete.DefaultCompletionProvider;

/**
 * Lists completions beside the caret. The library asks for them on the event thread, so it is made
 * to ask only once the engine has answered.
 */
final class CompletionPopup extends AutoCompletion {
  private final JTextComponent editor;
  private final Questions questions;
  private final Colors colors;
  private List<Completion> answer = List.of();

  /** Counts the questions, so that a late answer to an earlier one is dropped. */
  private int asked;

  CompletionPopup(JTextComponent editor, Questions questions, Colors colors) {
    super(new DefaultCompletionProvider());
    this.editor = editor;
    this.questions = questions;
    this.colors = colors;
    setCompletionProvider(new Answers());
    setListCellRenderer(new Row());
    setAutoActivationEnabled(true);
    setAutoActivationDelay(100);
    setAutoCompleteSingleChoices(false);
    setHideOnNoText(false);
    setShowDescWindow(true);
    setChoicesWindowSize(280, 134);
    setDescriptionWindowSize(280, 134);
    install(editor);
  }

  void cancel() {
    hidePopupWindow();
  }

  @Override
  protected boolean hidePopupWindow() {
    asked++;
    return super.hidePopupWindow();
  }

  @Override
  protected int refreshPopupWindow() {
    int caret = editor.getCaretPosition();
    int question = ++asked;
    questions.ask(
        Questions.Lane.COMPLETIONS,
        (support, source) -> support.completions(source, caret),
        completions -> {
          if (question == asked && caret == editor.getCaretPosition() && editor.isShowing()) {
            answer = completions;
            super.refreshPopupWindow();
          }
        });
    return editor.getDocument().getDefaultRootElement().getElementIndex(caret);
  }

  @Override
  protected void insertCompletion(org.fife.ui.autocomplete.Completion chosen, boolean unused) {
    Location replaced = ((Choice) chosen).completion.replaced();
    // More of the word may have been typed since the answer.
    int typedSince = editor.getDocument().getLength() - replaced.source().text().length();
    cancel();
    editor.select(replaced.start(), replaced.end() + typedSince);
    editor.replaceSelection(chosen.getReplacementText());
  }

  private final class Answers extends DefaultCompletionProvider {
    @Override
    public List<org.fife.ui.autocomplete.Completion> getCompletions(JTextComponent unused) {
      List<org.fife.ui.autocomplete.Completion> choices = new ArrayList<>();
      answer.forEach(completion -> choices.add(new Choice(this, completion)));
      return choices;
    }

    /** After any letter it would take the Enter that was meant to end the line. */
    @Override
    public boolean isAutoActivateOkay(JTextComponent unused) {
      // The caret has yet to move past the character that was typed.
      String text = editor.getText();
      int at = editor.getCaretPosition();
      return text.startsWith("$", at)
          || (text.startsWith("!", at) && !text.startsWith("!", at - 1));
    }
  }

  private final class Choice extends BasicCompletion {
    final Completion completion;

    Choice(CompletionProvider provider, Completion completion) {
      super(provider, completion.replacement());
      this.completion = completion;
    }

    @Override
    public String getSummary() {
      return Html.ofHelp(completion.help(), colors.command());
    }
  }

  private final class Row extends DefaultListCellRenderer {
    @Override
    public Component getListCellRendererComponent(
        JList<?> list, Object value, int index, boolean selected, boolean focused) {
      Completion completion = ((Choice) value).completion;
      Color faint = selected ? list.getSelectionForeground() : colors.comment();
      String html =
          "<html><nobr>%s&nbsp;&nbsp;<font color=%s>%s"
              .formatted(
                  Html.escaped(completion.name()),
                  Colors.css(faint),
                  Html.escaped(completion.summary()));
      super.getListCellRendererComponent(list, html, index, selected, false);
      setFont(editor.getFont().deriveFont(editor.getFont().getSize2D() - 1));
      setBorder(BorderFactory.createEmptyBorder(3, 8, 3, 8));
      return this;
    }
  }
}
