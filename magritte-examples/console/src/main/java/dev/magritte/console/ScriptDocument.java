package dev.magritte.console;

import dev.magritte.EditorSupport;
import dev.magritte.EditorSupport.TokenKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.swing.event.DocumentEvent;
import javax.swing.text.BadLocationException;
import javax.swing.text.Segment;
import org.fife.ui.rsyntaxtextarea.RSyntaxDocument;
import org.fife.ui.rsyntaxtextarea.Token;
import org.fife.ui.rsyntaxtextarea.TokenMakerBase;
import org.fife.ui.rsyntaxtextarea.TokenTypes;
import org.jspecify.annotations.Nullable;

/**
 * A text that is coloured by the engine's own tokens. The text area asks for a line at a time, but
 * a line's tokens depend on the brackets and quotes above it, so the whole text is read at once.
 */
final class ScriptDocument extends RSyntaxDocument {
  private final List<Runnable> listeners = new ArrayList<>();

  /** The type of each character, or null after a change. */
  private byte @Nullable [] types;

  ScriptDocument() {
    super(SYNTAX_STYLE_NONE);
  }

  /** Starts the colouring. A new text area resets it, so this comes after. */
  void highlight() {
    setSyntaxStyle(new Lines());
  }

  void onChange(Runnable listener) {
    listeners.add(listener);
  }

  static int typeOf(TokenKind kind) {
    return switch (kind) {
      case COMMAND, MACRO -> TokenTypes.FUNCTION;
      case VARIABLE -> TokenTypes.VARIABLE;
      case KEY -> TokenTypes.DATA_TYPE;
      case STRING -> TokenTypes.LITERAL_STRING_DOUBLE_QUOTE;
      case NUMBER -> TokenTypes.LITERAL_NUMBER_FLOAT;
      case OPERATOR -> TokenTypes.OPERATOR;
      case OPEN_BRACKET, CLOSE_BRACKET -> TokenTypes.SEPARATOR;
      case COMMENT -> TokenTypes.COMMENT_EOL;
      case ERROR -> TokenTypes.ERROR_IDENTIFIER;
      default -> TokenTypes.IDENTIFIER;
    };
  }

  @Override
  protected void fireInsertUpdate(DocumentEvent event) {
    types = null;
    super.fireInsertUpdate(event);
    listeners.forEach(Runnable::run);
  }

  @Override
  protected void fireRemoveUpdate(DocumentEvent event) {
    types = null;
    super.fireRemoveUpdate(event);
    listeners.forEach(Runnable::run);
  }

  private int typeAt(int index) {
    if (types == null) {
      types = new byte[getLength()];
      Arrays.fill(types, (byte) TokenTypes.WHITESPACE);
      for (EditorSupport.Token token : EditorSupport.tokens(text())) {
        Arrays.fill(types, token.start(), token.end(), (byte) typeOf(token.kind()));
      }
    }
    return index < types.length ? types[index] : TokenTypes.WHITESPACE;
  }

  private String text() {
    try {
      return getText(0, getLength());
    } catch (BadLocationException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  private final class Lines extends TokenMakerBase {
    @Override
    public Token getTokenList(Segment line, int initialType, int offset) {
      resetTokenList();
      for (int start = 0, end = 1; start < line.count; start = end++) {
        int type = typeAt(offset + start);
        // Brackets are matched only if each is a token.
        while (end < line.count && type != TokenTypes.SEPARATOR && typeAt(offset + end) == type) {
          end++;
        }
        addToken(line, line.offset + start, line.offset + end - 1, type, offset + start);
      }
      addNullToken();
      return firstToken;
    }

    @Override
    public int getLastTokenTypeOnLine(Segment line, int initialType) {
      return TokenTypes.NULL;
    }

    @Override
    @SuppressWarnings("NullAway") // Null says that a comment has no end.
    public String[] getLineCommentStartAndEnd(int language) {
      return new String[] {"#", null};
    }
  }
}
