package dev.magritte.console;

import dev.magritte.EditorSupport.TokenKind;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Insets;
import javax.swing.JComponent;
import org.fife.ui.rsyntaxtextarea.RSyntaxTextArea;
import org.fife.ui.rsyntaxtextarea.Style;
import org.fife.ui.rsyntaxtextarea.SyntaxScheme;
import org.fife.ui.rtextarea.Gutter;
import org.fife.ui.rtextarea.RTextScrollPane;

/** Sets up the text area in which a script is written. */
final class ScriptArea {
  private static final int FONT_SIZE = 14;

  private ScriptArea() {}

  static RSyntaxTextArea make(Colors colors) {
    ScriptDocument document = new ScriptDocument();
    RSyntaxTextArea area = new RSyntaxTextArea(document);
    document.highlight();
    // A quote or a bracket changes the colours of all the lines below it.
    document.onChange(area::repaint);
    area.setSyntaxScheme(scheme(colors));
    area.setFont(new Font(Font.MONOSPACED, Font.PLAIN, FONT_SIZE));
    area.setTabSize(2);
    area.setTabsEmulated(true);
    area.setMargin(new Insets(8, 8, 8, 8));
    area.setBackground(colors.background());
    area.setForeground(colors.text());
    area.setCaretColor(colors.text());
    area.setSelectionColor(colors.selection());
    area.setCurrentLineHighlightColor(colors.currentLine());
    area.setAnimateBracketMatching(false);
    area.setMatchedBracketBGColor(colors.selection());
    area.setMatchedBracketBorderColor(null);
    area.getAccessibleContext().setAccessibleName("Script");
    return area;
  }

  static JComponent scrolled(RSyntaxTextArea area, Colors colors) {
    RTextScrollPane pane = new RTextScrollPane(area, true);
    pane.setBorder(null);
    pane.setVerticalScrollBarPolicy(RTextScrollPane.VERTICAL_SCROLLBAR_AS_NEEDED);
    pane.setPreferredSize(new Dimension(0, 276));
    Gutter gutter = pane.getGutter();
    gutter.setBackground(colors.background());
    gutter.setBorder(new Gutter.GutterBorder(0, 10, 0, 4));
    gutter.setBorderColor(colors.background());
    gutter.setLineNumberColor(colors.comment());
    gutter.setLineNumberFont(area.getFont());
    return pane;
  }

  private static SyntaxScheme scheme(Colors colors) {
    SyntaxScheme scheme = new SyntaxScheme(false);
    for (int type = 0; type < scheme.getStyleCount(); type++) {
      scheme.setStyle(type, new Style(colors.text()));
    }
    for (TokenKind kind : TokenKind.values()) {
      Color color =
          switch (kind) {
            case COMMAND, MACRO -> colors.command();
            case VARIABLE -> colors.variable();
            case KEY -> colors.key();
            case STRING -> colors.string();
            case NUMBER -> colors.number();
            case OPERATOR -> colors.operator();
            case COMMENT -> colors.comment();
            case ERROR -> colors.error();
            default -> colors.text();
          };
      scheme.setStyle(ScriptDocument.typeOf(kind), new Style(color));
    }
    return scheme;
  }
}
