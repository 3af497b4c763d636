package dev.magritte.syntax;

/** The rules on which neighbouring tokens must touch, and which must not. */
final class Spacing {
  private static final String JOIN = "join text by interpolation, as in $\"{$dir}/file\"";
  private static final String SEPARATE_OR_JOIN = "put a space between them, or " + JOIN;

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

  /** Guesses what was meant. A guess may be wrong, so each also names interpolation. */
  private static String remedy(Token left, Token right) {
    if (left.type() == TokenType.BARE) {
      return afterBareword(left.value(), right.type());
    }
    if (left.type() == TokenType.STRING && right.type() == TokenType.BARE) {
      if (right.value().startsWith(":")) {
        return "write a key as in { a = 1; b = 2 }, read JSON with from-json, or " + JOIN;
      } else if (right.value().equals(",")) {
        return "set elements apart by spaces alone, or " + JOIN;
      }
    }
    if (left.type() == TokenType.STRING && left.value().indexOf('\n') >= 0) {
      int line = left.at().line();
      if (line < right.at().line()) {
        return "close the string that opens on line " + line + ", or " + JOIN;
      }
    }
    if (left.type() == TokenType.DYNAMIC || left.type() == TokenType.LEXICAL) {
      return afterVariable(left, right);
    }
    return SEPARATE_OR_JOIN;
  }

  private static String afterBareword(String word, TokenType next) {
    if (word.equals("$") && next == TokenType.OPEN_PAREN) {
      return "write (command) without the '$', or use interpolation, as in $\"n={(command)}\"";
    }
    if (word.equals("$") && next == TokenType.OPEN_BRACE) {
      return "write $name without braces, or (getenv NAME), or " + JOIN;
    }
    if (word.equals("+")) {
      return "'+' delegates only at the start of a line directly inside braces;"
          + " to join text use interpolation, as in $\"+{$n}\"";
    }
    if (word.endsWith("=")) {
      return "quote the whole word, as in \"--name=a b\", or use interpolation,"
          + " as in $\"--name={$value}\"";
    }
    if (next == TokenType.OPEN_GROUP) {
      return "call a command as (" + word + " $x)";
    }
    if (next == TokenType.OPEN_PAREN) {
      return "call a function as 'f x', define one as '(f ?x) = …', or " + JOIN;
    }
    return SEPARATE_OR_JOIN;
  }

  private static String afterVariable(Token variable, Token next) {
    String name = variable.at().text();
    String word = next.type() == TokenType.BARE ? next.value() : "";
    boolean mayBeFormat = name.length() == 2 || !Character.isLetter(name.charAt(1));
    if (variable.type() == TokenType.LEXICAL && (mayBeFormat || next.type() == TokenType.LEXICAL)) {
      return "'" + name + "' is a variable, so quote a format, as in '%5.1f', or " + JOIN;
    }
    if (next.type() == TokenType.OPEN_BRACKET) {
      return "write " + name + "!0 for an element, or " + JOIN;
    }
    if (word.startsWith(".") && Characters.isName(word, 1)) {
      return "write " + name + word.replace('.', '!') + " for a key, or " + JOIN;
    }
    if (word.equals(",")) {
      return "set elements apart by spaces alone and keys by ';', or " + JOIN;
    }
    return SEPARATE_OR_JOIN;
  }
}
