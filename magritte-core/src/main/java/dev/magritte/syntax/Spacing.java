package dev.magritte.syntax;

/** The rules on which neighbouring tokens must touch, and which must not. */
final class Spacing {
  private Spacing() {}

  static void check(Token left, Token right) {
    boolean touch = left.at().end() == right.at().start();
    if (touch && left.type().endsValue() && right.type().startsValue()) {
      throw Errors.syntax("values cannot touch; " + remedy(left, right), right.at());
    }
    if (right.type() == TokenType.ACCESS && !(touch && left.type().endsValue())) {
      throw Errors.syntax(ExprParser.ACCESS_USAGE, right.at());
    }
    if (left.type() == TokenType.ACCESS && !(touch && right.type().startsValue())) {
      throw Errors.syntax(ExprParser.ACCESS_USAGE, left.at());
    }
  }

  private static String remedy(Token left, Token right) {
    String word = left.type() == TokenType.BARE ? left.value() : "";
    if (word.equals("$") && right.type() == TokenType.OPEN_PAREN) {
      return "write (command) without the '$', or use interpolation, as in $\"n={(command)}\"";
    }
    if (word.equals("+")) {
      return "'+' delegates only at the start of a line directly inside braces;"
          + " to join text use interpolation, as in $\"+{$n}\"";
    }
    if (word.endsWith("=")) {
      return "quote the whole word, as in \"--name=a b\", or use interpolation,"
          + " as in $\"--name={$value}\"";
    }
    return "put a space between them, or join them by interpolation, as in $\"{$dir}/file\"";
  }
}
