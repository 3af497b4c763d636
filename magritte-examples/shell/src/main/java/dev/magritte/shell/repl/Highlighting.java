package dev.magritte.shell.repl;

import dev.magritte.EditorSupport;
import dev.magritte.EditorSupport.Token;
import dev.magritte.EditorSupport.TokenKind;
import java.util.Arrays;
import org.jline.reader.LineReader;
import org.jline.reader.impl.DefaultHighlighter;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** Colours the line by the lexer's tokens. */
final class Highlighting extends DefaultHighlighter {
  @Override
  public AttributedString highlight(LineReader reader, String line) {
    // JLine marks searches and selections, and spells out control characters.
    AttributedString marked = super.highlight(reader, line);
    if (marked.length() != line.length()) {
      return marked;
    }
    AttributedStyle[] styles = new AttributedStyle[line.length()];
    Arrays.fill(styles, AttributedStyle.DEFAULT);
    for (Token token : EditorSupport.tokens(line)) {
      Arrays.fill(styles, token.start(), token.end(), styleOf(token.kind()));
    }
    AttributedStringBuilder styled = new AttributedStringBuilder();
    for (int i = 0; i < styles.length; i++) {
      AttributedStyle mark = marked.styleAt(i);
      styled
          .style(mark.equals(AttributedStyle.DEFAULT) ? styles[i] : mark)
          .append(marked.charAt(i));
    }
    return styled.toAttributedString();
  }

  private static AttributedStyle styleOf(TokenKind kind) {
    return switch (kind) {
      case COMMAND, MACRO -> Palette.color(AttributedStyle.GREEN);
      case STRING -> Palette.color(AttributedStyle.YELLOW);
      case NUMBER -> Palette.color(AttributedStyle.MAGENTA);
      case VARIABLE, KEY -> Palette.color(AttributedStyle.CYAN);
      case OPERATOR -> Palette.STRONG;
      case COMMENT -> Palette.FAINT;
      case ERROR -> Palette.ERROR;
      default -> AttributedStyle.DEFAULT;
    };
  }
}
