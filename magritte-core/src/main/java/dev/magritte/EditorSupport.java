package dev.magritte;

import dev.magritte.common.Source;
import dev.magritte.library.Manual;
import dev.magritte.syntax.Lexer;
import dev.magritte.syntax.TokenType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;

/** What editors and shells need for highlighting, completion and help. Thread-safe. */
public final class EditorSupport {
  /** What a token is. Later releases may add kinds. */
  public enum TokenKind {
    /** A bareword at the head of a command. */
    COMMAND,
    /** Any other bareword that is a value. */
    WORD,
    NUMBER,
    /** A quoted string, closed or not; or an interpolation's quotes and text. */
    STRING,
    /** {@code $name}, {@code %name}, {@code ?name}, or a name before {@code =}. */
    VARIABLE,
    /** A bareword or number after {@code !}. */
    KEY,
    /** {@code @name}. */
    MACRO,
    COMMENT,
    /** An operator, an expression's keyword, {@code ;} or a line break. */
    OPERATOR,
    OPEN_BRACKET,
    CLOSE_BRACKET,
    /** Text that is no token. */
    ERROR
  }

  /**
   * A stretch of text. Immutable and thread-safe.
   *
   * @param kind what it is
   * @param start the index of its first character
   * @param end the index after its last character
   */
  public record Token(TokenKind kind, int start, int end) {}

  private EditorSupport() {}

  /** Splits any text, however unfinished or wrong, into tokens that cover all but its blanks. */
  public static List<Token> tokens(String text) {
    Source source = Source.of(text);
    int dropped = text.length() - source.text().length();
    List<dev.magritte.syntax.Token> lexed = Lexer.tokens(source);
    List<Token> tokens = new ArrayList<>();
    Position position = new Position();
    for (int i = 0; i < lexed.size(); i++) {
      var token = lexed.get(i);
      boolean assigned = i + 1 < lexed.size() && lexed.get(i + 1).type() == TokenType.EQUALS;
      TokenKind kind = position.kindOf(token.type(), assigned);
      tokens.add(new Token(kind, token.at().start() + dropped, token.at().end() + dropped));
      position.pass(token.type());
    }
    return Collections.unmodifiableList(tokens);
  }

  /** Returns the names of the library's and the host's commands and values. */
  public static SortedSet<String> names(Engine engine) {
    return Collections.unmodifiableSortedSet(new TreeSet<>(engine.host.names()));
  }

  /** Returns the library's reference for a command, in Markdown: usage, meaning and an example. */
  public static Optional<String> help(String name) {
    return Optional.ofNullable(Manual.get().entry(name));
  }

  /** Returns the titles of the reference's groups, in order, each with its commands' names. */
  public static Map<String, List<String>> helpGroups() {
    Map<String, List<String>> groups = new LinkedHashMap<>();
    Manual.get().groups().forEach((title, names) -> groups.put(title, List.copyOf(names)));
    return Collections.unmodifiableMap(groups);
  }

  /** Follows the tokens far enough to know where a command starts. */
  private static final class Position {
    private final Deque<TokenType> open = new ArrayDeque<>();
    private TokenType previous = TokenType.NEWLINE;
    private boolean atHead = true;

    TokenKind kindOf(TokenType type, boolean assigned) {
      boolean isKey = previous == TokenType.ACCESS;
      return switch (type) {
        case BARE -> isKey ? TokenKind.KEY : bareword(assigned);
        case NUMBER -> isKey ? TokenKind.KEY : TokenKind.NUMBER;
        case STRING, UNCLOSED_STRING, FRAGMENT, OPEN_INTERPOLATION, CLOSE_INTERPOLATION ->
            TokenKind.STRING;
        case DYNAMIC, LEXICAL, BINDER -> TokenKind.VARIABLE;
        case MACRO -> TokenKind.MACRO;
        case COMMENT -> TokenKind.COMMENT;
        case ERROR -> TokenKind.ERROR;
        default -> punctuation(type);
      };
    }

    void pass(TokenType type) {
      if (type == TokenType.COMMENT || (type == TokenType.NEWLINE && previous.isInfix())) {
        return;
      }
      if (type.opens()) {
        open.push(type);
      } else if (type.closes()) {
        open.poll();
      }
      boolean startsCommand =
          switch (type) {
            case EQUALS -> previous == TokenType.CLOSE_PAREN;
            case READ_FROM, WRITE_TO, APPEND_TO -> false;
            case NEWLINE, SPAWN -> true;
            default -> type.opens() || type.isInfix();
          };
      atHead = startsCommand && (open.isEmpty() || !open.getFirst().freesNewlines());
      previous = type;
    }

    private TokenKind bareword(boolean assigned) {
      if (assigned) {
        return TokenKind.VARIABLE;
      }
      return atHead ? TokenKind.COMMAND : TokenKind.WORD;
    }

    private static TokenKind punctuation(TokenType type) {
      if (type.opens()) {
        return TokenKind.OPEN_BRACKET;
      }
      return type.closes() ? TokenKind.CLOSE_BRACKET : TokenKind.OPERATOR;
    }
  }
}
