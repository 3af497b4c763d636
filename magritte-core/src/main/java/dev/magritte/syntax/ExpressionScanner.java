package dev.magritte.syntax;

import dev.magritte.value.Numerals;

/** Finds the tokens directly inside {@code $[ … ]}, where an operator ends the word before it. */
final class ExpressionScanner {
  private final Lexer lexer;
  private final String text;

  ExpressionScanner(Lexer lexer, String text) {
    this.lexer = lexer;
    this.text = text;
  }

  /**
   * Tells whether the parenthesis at {@code open} groups. Otherwise it holds lines: it starts with
   * a command's name, or with a variable that no operator follows.
   */
  static boolean groups(String text, int open) {
    int start = afterSpace(text, open + 1);
    while (wordAt(text, start).equals("not")) {
      start = afterSpace(text, start + "not".length());
    }
    char first = Characters.at(text, start);
    if ("$%@".indexOf(first) >= 0 && Characters.isName(text, start + 1)) {
      int end = afterChain(text, start);
      int next = afterSpace(text, end);
      boolean negated = start > afterSpace(text, open + 1);
      // As in `($date!plusDays -1)`.
      boolean negativeArgument =
          next > end && text.startsWith("-", next) && afterSpace(text, next + 1) == next + 1;
      return !negativeArgument
          && ("!=".indexOf(Characters.at(text, end)) >= 0
              || (negated && text.startsWith(")", next))
              || Operator.between(operatorAt(text, next)) != null);
    } else if ("$-([{'\"!".indexOf(first) >= 0 || isDigit(first)) {
      return true;
    }
    String word = wordAt(text, start);
    return word.equals("if") || (!word.isEmpty() && isOperated(text, start + word.length()));
  }

  /**
   * Tells whether what follows a name shows that it has lost its {@code $}, and is no command. So
   * {@code (total - 1)} is refused, and {@code (split - $text)} runs.
   */
  private static boolean isOperated(String text, int nameEnd) {
    int at = afterSpace(text, nameEnd);
    String operator = operatorAt(text, at);
    int end = at + operator.length();
    int operand = afterSpace(text, end);
    char next = Characters.at(text, operand);
    return switch (operator) {
      case "==", "!=", "<=", ">=", ">", "??" -> true;
      case "+", "-", "/", "<" -> operand > end && isDigit(next);
      case "*" -> operand > end && (isDigit(next) || next == '$');
      case "and", "or" -> next == '$' || next == '(';
      case "in" -> next == '[';
      default -> false;
    };
  }

  /** Tells whether a key can be written without quotes in an expression. */
  static boolean isPlainKey(String key) {
    return !key.isEmpty() && !isDigit(key.charAt(0)) && wordAt(key, 0).equals(key);
  }

  /** Reads the token at {@code at}; {@code touched} is the type before, if no blank is between. */
  TokenType scan(int at, TokenType touched) {
    char first = text.charAt(at);
    boolean isKey = touched == TokenType.ACCESS;
    if (isDigit(first) || (isKey && first == '-' && isDigit(Characters.at(text, at + 1)))) {
      return number(at, isKey);
    } else if (isKey && (first == '@' || Characters.isName(text, at))) {
      return word(TokenType.BARE, at, afterName(text, first == '@' ? at + 1 : at));
    }
    String operator = operatorAt(text, at);
    if (!operator.isEmpty()) {
      boolean known = Operator.isKeyword(operator);
      return word(known ? TokenType.OPERATOR : TokenType.BARE, at, at + operator.length());
    } else if (Characters.isName(text, at + 1) && !(first == '%' && touched.endsValue())) {
      if (first == '$' || first == '%') {
        TokenType type = first == '$' ? TokenType.DYNAMIC : TokenType.LEXICAL;
        return word(type, at + 1, afterName(text, at + 1));
      } else if (first == '@') {
        return word(TokenType.MACRO, at + 1, afterName(text, at + 1));
      }
    }
    if (first == '(' && groups(text, at)) {
      return word(TokenType.OPEN_GROUP, at, at + 1);
    }
    String advice = advice(at, touched);
    if (advice.isEmpty()) {
      return lexer.code(touched);
    }
    int end = Characters.at(text, at + 1) == first ? at + 2 : at + 1;
    String mark = text.substring(at, end);
    return lexer.error("'" + mark + "' is no operator of an expression; " + advice, end);
  }

  /** Returns what to write for another language's mark, or "" if there is no such mark here. */
  private String advice(int at, TokenType touched) {
    return switch (text.charAt(at)) {
      case '&' -> "write 'and'";
      case '|' -> "write 'or', or put a pipeline in parentheses";
      case '=' -> "compare with '==', '<=' or '>='";
      case '%' -> "write 'mod'";
      case '^' -> "write (pow 2 $x) for the square of x";
      case '?', ':' -> "write if … then … else …";
      case '.' -> "write $e!key for a key, and 0.5 for a fraction";
      case ',', ';' -> "an expression gives one value, and a vector is written [a b]";
      case '!' ->
          touched.endsValue() && Characters.at(text, at + 1) != '!' ? "" : "write 'not' or 'else'";
      default -> "";
    };
  }

  private TokenType number(int start, boolean isKey) {
    int end = start + 1;
    while (text.startsWith(".", end)
        || (Characters.isName(text, end) && !text.startsWith("-", end))) {
      end = Characters.after(text, end);
    }
    int dateEnd = start + "2025-01-31".length();
    if (end == start + 4 && isDate(start, dateEnd)) {
      String date = text.substring(start, dateEnd);
      return lexer.error("quote a date, as in '" + date + "', or put spaces around '-'", dateEnd);
    }
    String word = text.substring(start, end);
    if (Numerals.isLiteral(word) || isKey) {
      return word(Numerals.isLiteral(word) ? TokenType.NUMBER : TokenType.BARE, start, end);
    }
    return lexer.error("'" + word + "' is not a number; to use it as text, quote it", end);
  }

  private boolean isDate(int start, int end) {
    for (int i = start; i < end; i++) {
      char c = Characters.at(text, i);
      if ((i == start + 4 || i == start + 7) ? c != '-' : !isDigit(c)) {
        return false;
      }
    }
    return true;
  }

  private TokenType word(TokenType type, int start, int end) {
    return lexer.token(type, Words.of(text, start, end), end);
  }

  /** Returns the operator or the word at {@code at}, or "". */
  private static String operatorAt(String text, int at) {
    boolean equalsFollows = Characters.at(text, at + 1) == '=';
    int length =
        switch (Characters.at(text, at)) {
          case '+', '-', '*', '/' -> 1;
          case '<', '>' -> equalsFollows ? 2 : 1;
          case '=', '!' -> equalsFollows ? 2 : 0;
          case '?' -> text.startsWith("??", at) ? 2 : 0;
          default -> 0;
        };
    return length > 0 ? text.substring(at, at + length) : wordAt(text, at);
  }

  private static String wordAt(String text, int at) {
    return Characters.isName(text, at) && text.charAt(at) != '-'
        ? text.substring(at, afterName(text, at))
        : "";
  }

  /** A name leaves a last {@code -}, and the {@code ?} of {@code ??}, to the operator. */
  private static int afterName(String text, int start) {
    int end = start;
    while (Characters.isName(text, end)) {
      end = Characters.after(text, end);
    }
    if (text.startsWith("?", end)) {
      return text.startsWith("??", end) && !text.startsWith("???", end) ? end : end + 1;
    }
    while (end > start + 1 && text.charAt(end - 1) == '-') {
      end--;
    }
    return end;
  }

  /** Skips a variable and its keys, as far as they are names, variables or strings. */
  private static int afterChain(String text, int variable) {
    int end = afterName(text, variable + 1);
    while (text.startsWith("!", end)) {
      char first = Characters.at(text, end + 1);
      int name = "$%@".indexOf(first) >= 0 ? end + 2 : end + 1;
      int close = first == '"' || first == '\'' ? text.indexOf(first, end + 2) : -1;
      if (close < 0 && !Characters.isName(text, name)) {
        break;
      }
      end = close < 0 ? afterName(text, name) : close + 1;
    }
    return end;
  }

  /** Skips blanks, line breaks and comments. */
  private static int afterSpace(String text, int from) {
    boolean inComment = false;
    int at = from;
    for (; at < text.length(); at++) {
      char c = text.charAt(at);
      inComment = c == '#' || (inComment && !Characters.isLineBreak(c));
      if (!inComment && !Characters.isBlank(c) && !Characters.isLineBreak(c)) {
        break;
      }
    }
    return at;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
