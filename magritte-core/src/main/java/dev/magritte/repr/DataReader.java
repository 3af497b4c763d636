package dev.magritte.repr;

import dev.magritte.common.Limits;
import dev.magritte.common.Location;
import dev.magritte.common.Source;
import dev.magritte.format.Container;
import dev.magritte.format.Repeats;
import dev.magritte.syntax.Lexer;
import dev.magritte.syntax.Token;
import dev.magritte.syntax.TokenType;
import dev.magritte.value.Crash;
import dev.magritte.value.Nil;
import dev.magritte.value.Numerals;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Printer;
import dev.magritte.value.Values;
import dev.magritte.value.Work;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads one value that is written as data. It runs no code, and depth costs it no Java stack. */
public final class DataReader {

  private static final Map<String, Object> CONSTANTS =
      Map.of("true", true, "false", false, "nil", Nil.NIL);

  private static final int BYTES_PER_VALUE = 48;

  private final Limits limits;
  private final Lexer lexer;
  private final ArrayDeque<Container> open = new ArrayDeque<>();
  private final Container.Keys keys = new Container.Keys();
  private Token token;
  private boolean afterNewline;

  private DataReader(String text, Limits limits) {
    this.limits = limits;
    this.lexer = new Lexer(Source.of(text));
    this.token = lexer.next();
    skipNewlines();
  }

  public static Object read(String text, Limits limits) {
    return new DataReader(text, limits).whole();
  }

  /** Returns the double that Java prints as {@code text}, or that the text spells. */
  public static Double toDouble(String text) {
    if (!Numerals.spellsNumber(text) && !List.of("NaN", "Infinity", "-Infinity").contains(text)) {
      throw Values.expected("a number", text);
    }
    return Double.valueOf(text);
  }

  private Object whole() {
    for (long round = 0; ; round++) {
      Work.round(round, BYTES_PER_VALUE);
      Object value = next();
      Container top = open.peek();
      if (value != null && top == null) {
        take(TokenType.END, "the end of the text");
        return value;
      } else if (value != null && top != null) {
        OverLimit.checkSize(top.size() + 1L, limits);
        top.add(value);
      }
    }
  }

  /** Returns the next complete value, or null if a bracket has opened instead. */
  private @Nullable Object next() {
    Container top = open.peek();
    if (top != null
        && token.type() == (top.isObject() ? TokenType.CLOSE_BRACE : TokenType.CLOSE_BRACKET)) {
      return ended(open.pop().build(keys));
    }
    if (top != null && top.isObject()) {
      if (top.size() > 0 && !afterNewline) {
        throw unexpected("';' or '}'");
      }
      TokenType spelling = token.type() == TokenType.STRING ? TokenType.STRING : TokenType.BARE;
      top.expect(take(spelling, "a key or '}'"), Repeats.LAST);
      take(TokenType.EQUALS, "'='");
    }
    if (token.type() == TokenType.OPEN_BRACKET || token.type() == TokenType.OPEN_BRACE) {
      OverLimit.checkSize(open.size() + 1L, limits);
      open.push(new Container(token.type() == TokenType.OPEN_BRACE));
      advance();
      return null;
    }
    return ended(atom());
  }

  /** Returns the value that ends with the current token. */
  private Object atom() {
    String text = token.value();
    Object value =
        switch (token.type()) {
          case STRING -> text;
          case BARE -> text.indexOf('*') < 0 ? text : null;
          case NUMBER -> Numerals.parse(text, limits);
          case DYNAMIC -> CONSTANTS.get(text);
          case OPEN_PAREN -> real();
          default -> null;
        };
    if (value == null) {
      throw unexpected("data");
    }
    return value;
  }

  private Double real() {
    Token parenthesis = token;
    advance();
    if (token.type() != TokenType.BARE || !token.value().equals("as-double")) {
      token = parenthesis;
      throw unexpected("data");
    }
    advance();
    Double real =
        toDouble(
            take(
                token.type() == TokenType.NUMBER ? TokenType.NUMBER : TokenType.STRING,
                "a number"));
    if (token.type() != TokenType.CLOSE_PAREN) {
      throw unexpected("')'");
    }
    return real;
  }

  private Object ended(Object value) {
    int end = token.at().end();
    advance();
    if (token.at().start() == end && !token.type().closes() && token.type() != TokenType.END) {
      throw unexpected("a space between values");
    }
    return value;
  }

  private String take(TokenType type, String wanted) {
    if (token.type() != type) {
      throw unexpected(wanted);
    }
    String value = token.value();
    advance();
    return value;
  }

  private void advance() {
    token = lexer.next();
    skipNewlines();
  }

  private void skipNewlines() {
    afterNewline = false;
    while (token.type() == TokenType.NEWLINE || token.type() == TokenType.COMMENT) {
      afterNewline = true;
      token = lexer.next();
    }
  }

  private Crash unexpected(String wanted) {
    Location at = token.at();
    String found =
        switch (token.type()) {
          case END -> "the end of the text";
          case UNCLOSED_STRING -> "a string that is never closed";
          default -> Printer.brief(at.text());
        };
    String problem =
        token.type() == TokenType.ERROR ? token.value() : "expected " + wanted + ", found " + found;
    return new Crash(
        "cannot read line " + at.line() + ", column " + at.column() + " of the text: " + problem);
  }
}
