package dev.magritte.syntax;

import dev.magritte.common.Location;
import dev.magritte.common.Source;
import dev.magritte.value.Numerals;
import java.util.ArrayList;
import java.util.List;

/**
 * The first phase: text to tokens. It never throws, so that unfinished text can be highlighted;
 * what is wrong becomes an {@code ERROR} or {@code UNCLOSED_STRING} token.
 */
public final class Lexer {
  private final Source source;
  private final String text;
  private final LexerState state = new LexerState();
  private int position;
  private TokenType previous = TokenType.NEWLINE;

  // Of the token that has just been found
  private String value = "";
  private int tokenEnd;

  /** Starts at the beginning of {@code source}. */
  public Lexer(Source source) {
    this.source = source;
    this.text = source.text();
  }

  /** Returns all tokens but {@code END}. They cover the whole text, apart from blanks. */
  public static List<Token> tokens(Source source) {
    Lexer lexer = new Lexer(source);
    List<Token> tokens = new ArrayList<>();
    for (Token token = lexer.next(); token.type() != TokenType.END; token = lexer.next()) {
      tokens.add(token);
    }
    return tokens;
  }

  /** Returns the next token, and {@code END} for ever once the text is used up. */
  public Token next() {
    // Tokens are made in this one place, or the JVM would inline a copy of it for each kind.
    TokenType type = scan();
    Token token = new Token(type, value, new Location(source, position, tokenEnd));
    position = tokenEnd;
    previous = type;
    state.pass(type);
    return token;
  }

  /** Finds the next token, and returns its type. */
  private TokenType scan() {
    int previousEnd = position;
    boolean inQuotes = state.isDirectlyIn(TokenType.OPEN_INTERPOLATION);
    int start = inQuotes ? position : Characters.afterBlanks(text, position);
    if (start > previousEnd) {
      position = start;
      state.passBlank();
    }
    if (position == text.length()) {
      return symbol(TokenType.END);
    }
    if (inQuotes) {
      return interpolationPart();
    }
    TokenType touched = position == previousEnd ? previous : TokenType.NEWLINE;
    return state.isInExpression()
        ? new ExpressionScanner(this, text).scan(position, touched)
        : code(touched);
  }

  /** Reads a token outside quotes; {@code touched} is the type before, if no blank is between. */
  TokenType code(TokenType touched) {
    char first = text.charAt(position);
    if (Characters.isPlain(first)) {
      return bareword();
    }
    return switch (first) {
      case '\n', ';' -> verbatim(TokenType.NEWLINE, position + 1);
      case '\r' ->
          verbatim(TokenType.NEWLINE, position + (text.startsWith("\r\n", position) ? 2 : 1));
      case '(' -> symbol(TokenType.OPEN_PAREN);
      case ')' -> symbol(TokenType.CLOSE_PAREN);
      case '[' -> symbol(TokenType.OPEN_BRACKET);
      case ']' -> symbol(TokenType.CLOSE_BRACKET);
      case '{' -> symbol(TokenType.OPEN_BRACE);
      case '}' ->
          symbol(
              state.isDirectlyIn(TokenType.OPEN_HOLE)
                  ? TokenType.CLOSE_HOLE
                  : TokenType.CLOSE_BRACE);
      case '|' -> symbol(peek(1) == '|' ? TokenType.OR : TokenType.PIPE);
      case '&' -> symbol(peek(1) == '&' ? TokenType.AND : TokenType.SPAWN);
      case '!' -> symbol(peek(1) == '!' ? TokenType.ELSE : TokenType.ACCESS);
      case '>' -> symbol(peek(1) == '>' ? TokenType.APPEND_TO : TokenType.WRITE_TO);
      case '<' -> symbol(TokenType.READ_FROM);
      case '\'' -> rawString();
      case '"' -> string();
      case '=' -> equalsSign(touched);
      case '$' -> dollar();
      case '%' -> percent();
      case '#' -> startsComment(touched) ? comment() : bareword();
      case '?' -> touched == TokenType.ACCESS ? bareword() : nameOrBareword(TokenType.BINDER);
      case '@' -> continuesWord(touched) ? bareword() : nameOrBareword(TokenType.MACRO);
      case '.' -> startsSpread() ? symbol(TokenType.SPREAD) : bareword();
      case '+' -> startsDelegation() ? symbol(TokenType.DELEGATE) : bareword();
      default -> Characters.isMisleading(text, position) ? misleading() : bareword();
    };
  }

  private static boolean continuesWord(TokenType touched) {
    return touched == TokenType.EQUALS || touched == TokenType.ACCESS;
  }

  /** In {@code x=#fff} and {@code $url#top} a comment would drop text without a word. */
  private boolean startsComment(TokenType touched) {
    if (touched.endsValue()) {
      return Characters.isBlank(peek(1)) || Characters.isLineBreak(peek(1));
    }
    return !continuesWord(touched);
  }

  private TokenType comment() {
    int end = position;
    while (!Characters.isLineBreak(Characters.at(text, end))) {
      end++;
    }
    return verbatim(TokenType.COMMENT, end);
  }

  private TokenType rawString() {
    int close = text.indexOf('\'', position + 1);
    if (close < 0) {
      return verbatim(TokenType.UNCLOSED_STRING, text.length());
    }
    return token(TokenType.STRING, quoted(position + 1, close), close + 1);
  }

  private TokenType string() {
    int close = Escapes.findEnd(text, position + 1, false);
    if (close == text.length()) {
      return verbatim(TokenType.UNCLOSED_STRING, close);
    }
    return token(TokenType.STRING, Escapes.decode(quoted(position + 1, close), false), close + 1);
  }

  private TokenType interpolationPart() {
    int end = Escapes.findEnd(text, position, true);
    if (end == position) {
      return symbol(peek(0) == '"' ? TokenType.CLOSE_INTERPOLATION : TokenType.OPEN_HOLE);
    }
    return token(TokenType.FRAGMENT, Escapes.decode(quoted(position, end), true), end);
  }

  /** A string that spans lines has the same value whichever line ends its file was saved with. */
  private String quoted(int from, int to) {
    return text.substring(from, to).replace("\r\n", "\n").replace('\r', '\n');
  }

  private TokenType equalsSign(TokenType touched) {
    if (peek(1) == '>') {
      return symbol(TokenType.ARROW);
    }
    if (state.inFirstWord()) {
      return peek(1) == '='
          ? error(
              "'==' is no operator; assign with '=', or compare with 'eq' or within $[ ]",
              position + 2)
          : symbol(TokenType.EQUALS);
    }
    if (Characters.endsWord(peek(1)) && !touched.endsValue() && !continuesWord(touched)) {
      return symbol(TokenType.EQUALS);
    }
    return state.atLineStart()
        ? error("'=' needs a name before it; to use it as text, quote it", position + 1)
        : bareword();
  }

  private TokenType dollar() {
    if (peek(1) == '"') {
      return symbol(TokenType.OPEN_INTERPOLATION);
    }
    if (peek(1) == '[') {
      return symbol(TokenType.OPEN_EXPRESSION);
    }
    if (Characters.isName(text, position + 1)) {
      return name(TokenType.DYNAMIC);
    }
    if (Characters.endsWord(peek(1)) || Characters.isMisleading(text, position + 1)) {
      return bareword();
    }
    return error("'$' needs a variable's name after it; to use it as text, quote it", position + 1);
  }

  private TokenType percent() {
    if (peek(1) == '%') {
      return symbol(peek(2) == '!' ? TokenType.COMPENSATE_ALWAYS : TokenType.COMPENSATE);
    }
    return nameOrBareword(TokenType.LEXICAL);
  }

  private boolean startsSpread() {
    return text.startsWith("...", position)
        && (peek(3) == '(' || peek(3) == '[' || isNamed(3, "$%?"));
  }

  private boolean startsDelegation() {
    return state.atLineStart()
        && state.isDirectlyIn(TokenType.OPEN_BRACE)
        && (peek(1) == '(' || peek(1) == '{' || isNamed(1, "$%"));
  }

  private boolean isNamed(int offset, String sigils) {
    return sigils.indexOf(peek(offset)) >= 0 && Characters.isName(text, position + offset + 1);
  }

  private TokenType nameOrBareword(TokenType type) {
    return Characters.isName(text, position + 1) ? name(type) : bareword();
  }

  private TokenType name(TokenType type) {
    int end = position + 1;
    while (Characters.isName(text, end)) {
      end = Characters.after(text, end);
    }
    if (Characters.at(text, end) == '?') {
      end++;
    }
    return token(type, Words.of(text, position + 1, end), end);
  }

  private TokenType bareword() {
    boolean firstWord = state.atLineStart() || state.inFirstWord();
    int end = Characters.afterPlain(text, position);
    while (end == position || !endsBareword(end, firstWord)) {
      end = Characters.afterPlain(text, Characters.after(text, end));
    }
    String word = Words.of(text, position, end);
    return token(Numerals.isLiteral(word) ? TokenType.NUMBER : TokenType.BARE, word, end);
  }

  private boolean endsBareword(int index, boolean firstWord) {
    char c = Characters.at(text, index);
    if (Characters.endsWord(c)) {
      return true;
    } else if (c == '=') {
      return firstWord || Characters.at(text, index + 1) == '>';
    }
    return c == '$' ? Characters.isName(text, index + 1) : Characters.isMisleading(text, index);
  }

  private TokenType misleading() {
    String reason = Characters.complaint(text, position);
    return error(reason, Characters.after(text, position));
  }

  private char peek(int offset) {
    return Characters.at(text, position + offset);
  }

  TokenType error(String reason, int end) {
    return token(TokenType.ERROR, reason, end);
  }

  private TokenType symbol(TokenType type) {
    return token(type, type.symbol(), position + type.symbol().length());
  }

  private TokenType verbatim(TokenType type, int end) {
    return token(type, text.substring(position, end), end);
  }

  TokenType token(TokenType type, String itsValue, int end) {
    value = itsValue;
    tokenEnd = end;
    return type;
  }
}
