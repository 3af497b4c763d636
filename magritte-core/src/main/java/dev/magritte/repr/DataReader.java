package dev.magritte.repr;

import dev.magritte.common.Limits;
import dev.magritte.common.Location;
import dev.magritte.common.Source;
import dev.magritte.syntax.Lexer;
import dev.magritte.syntax.Token;
import dev.magritte.syntax.TokenType;
import dev.magritte.value.Crash;
import dev.magritte.value.Environment;
import dev.magritte.value.Nil;
import dev.magritte.value.Numerals;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Printer;
import dev.magritte.value.Values;
import dev.magritte.value.Vector;
import dev.magritte.value.Work;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads one value that is written as data. It runs no code, and depth costs it no Java stack. */
public final class DataReader {
  /** A vector or an environment whose closing bracket has not come yet. */
  private static final class Open {
    final @Nullable Environment environment;
    final List<Object> elements = new ArrayList<>(0);
    String key = "";

    Open(@Nullable Environment environment) {
      this.environment = environment;
    }
  }

  private static final Map<String, Object> CONSTANTS =
      Map.of("true", true, "false", false, "nil", Nil.NIL);

  private static final int BYTES_PER_VALUE = 48;

  private final Limits limits;
  private final Lexer lexer;
  private final ArrayDeque<Open> open = new ArrayDeque<>();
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
      Open top = open.peek();
      if (value != null && top == null) {
        take(TokenType.END, "the end of the text");
        return value;
      } else if (value != null && top != null) {
        add(top, value);
      }
    }
  }

  /** Returns the next complete value, or null if a bracket has opened instead. */
  private @Nullable Object next() {
    Open top = open.peek();
    Environment environment = top == null ? null : top.environment;
    if (top != null
        && token.type()
            == (environment == null ? TokenType.CLOSE_BRACKET : TokenType.CLOSE_BRACE)) {
      open.pop();
      return ended(environment == null ? Vector.parsed(top.elements.toArray()) : environment);
    }
    if (top != null && environment != null) {
      if (environment.ownSize() > 0 && !afterNewline) {
        throw unexpected("';' or '}'");
      }
      top.key =
          take(
              token.type() == TokenType.STRING ? TokenType.STRING : TokenType.BARE, "a key or '}'");
      take(TokenType.EQUALS, "'='");
    }
    if (token.type() == TokenType.OPEN_BRACKET || token.type() == TokenType.OPEN_BRACE) {
      OverLimit.checkSize(open.size() + 1L, limits);
      open.push(
          new Open(token.type() == TokenType.OPEN_BRACE ? new Environment().markParsed() : null));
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

  private void add(Open container, Object value) {
    if (container.environment == null) {
      OverLimit.checkSize(container.elements.size() + 1L, limits);
      container.elements.add(value);
    } else {
      OverLimit.checkSize(container.environment.ownSize() + 1L, limits);
      container.environment.define(container.key, value);
    }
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
