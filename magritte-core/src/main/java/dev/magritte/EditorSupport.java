package dev.magritte;

import dev.magritte.common.Completion;
import dev.magritte.common.Diagnostic;
import dev.magritte.common.Location;
import dev.magritte.common.ScriptTypes;
import dev.magritte.common.Source;
import dev.magritte.common.Symbol;
import dev.magritte.editor.Completions;
import dev.magritte.editor.Diagnostics;
import dev.magritte.editor.Reading;
import dev.magritte.editor.Surroundings;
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
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * What editors and shells need: highlighting, diagnostics, completion and help. Thread-safe.
 *
 * <p>An instance answers for scripts that are to run in one context, as that context is at each
 * call. Any text will do, however unfinished or wrong. It runs no script and no getter of the
 * host's, and changes nothing; only {@link #diagnostics} expands macros. A call waits for the
 * context as {@link Context#get} does, so a user interface should make it on another thread.
 *
 * <p>An index counts the {@code char}s of {@link Source#text()}, and may be the text's length.
 */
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

  private final Surroundings surroundings;

  private EditorSupport(Surroundings surroundings) {
    this.surroundings = surroundings;
  }

  /** Returns the support for scripts that are to run in a context. */
  public static EditorSupport of(Context context) {
    return of(context, ScriptTypes.none());
  }

  /** As {@link #of(Context)}, for scripts that will also get these variables. */
  public static EditorSupport of(Context context, ScriptTypes types) {
    return new EditorSupport(context.surroundings(Objects.requireNonNull(types)));
  }

  /**
   * Returns the errors and warnings of {@link Context#check}, in the order of the text. Beside a
   * syntax error it gives the faults of the lines that are whole. The engine's handler for warnings
   * hears nothing.
   */
  public List<Diagnostic> diagnostics(Source source) {
    return Diagnostics.of(source, surroundings);
  }

  /**
   * Returns what the word before an index could become, sorted by name.
   *
   * @throws IndexOutOfBoundsException if the index is outside the text
   */
  public List<Completion> completions(Source source, int index) {
    checkIndex(source, index);
    return surroundings.visit(() -> Completions.at(source, index, surroundings));
  }

  /**
   * Returns the help, in Markdown, for the name that an index is in or just after. Its first line
   * is the usage or the type, in backticks.
   *
   * @throws IndexOutOfBoundsException if the index is outside the text
   */
  public Optional<String> helpAt(Source source, int index) {
    checkIndex(source, index);
    return surroundings.visit(() -> new Reading(source, surroundings).helpAt(index));
  }

  /**
   * Returns where the name at an index is defined: in this text, in a module that it imports, or in
   * an earlier script of the context.
   *
   * @throws IndexOutOfBoundsException if the index is outside the text
   */
  public Optional<Location> definitionAt(Source source, int index) {
    checkIndex(source, index);
    return surroundings.visit(() -> new Reading(source, surroundings).definitionAt(index));
  }

  /** Returns what the top level of a text defines, in order. */
  public List<Symbol> symbols(Source source) {
    return surroundings.visit(() -> new Reading(source, surroundings).symbols());
  }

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

  private static void checkIndex(Source source, int index) {
    Objects.checkIndex(index, source.text().length() + 1);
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
          type == TokenType.EQUALS
              ? previous == TokenType.CLOSE_PAREN
              : type == TokenType.NEWLINE || type.opens() || type.precedesCommand();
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
