package dev.magritte.syntax;

import dev.magritte.common.Location;
import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;

/** Makes the front end's exceptions. */
public final class Errors {
  private Errors() {}

  public static MagritteException syntax(String reason, Location at) {
    return new MagritteException(Kind.SYNTAX, reason, at);
  }

  static MagritteException incomplete(String reason, Location at) {
    return new MagritteException(Kind.INCOMPLETE, reason, at);
  }

  static MagritteException limit(String name, int limit, Location at) {
    String reason = "the " + name + " limit of " + limit + " was exceeded";
    return new MagritteException(Kind.LIMIT, reason, at);
  }

  /** For a host whose nesting limit is higher than its thread's stack can bear. */
  static MagritteException outOfStack(Location at) {
    String reason = "the source nesting is too deep for this thread's stack";
    return new MagritteException(Kind.LIMIT, reason, at);
  }

  static MagritteException nothingBefore(Skeleton operator) {
    String wanted = operator.type() == TokenType.EQUALS ? "a name" : "a command";
    return syntax(quote(operator) + " needs " + wanted + " before it", operator.at());
  }

  static MagritteException nothingAfter(Skeleton operator) {
    return syntax(needsOperand(operator), operator.at());
  }

  static String needsOperand(Skeleton operator) {
    String wanted =
        switch (operator.type()) {
          case EQUALS -> "a value";
          case READ_FROM, WRITE_TO, APPEND_TO -> "a channel or a file name";
          case ACCESS -> "a key";
          case SPREAD -> "a vector";
          case DELEGATE -> "an environment";
          default -> "a command";
        };
    return quote(operator) + " needs " + wanted + " after it";
  }

  /** Explains why {@code node} cannot stand where a value should. */
  static MagritteException notAValue(Skeleton node) {
    String name = node instanceof Token token ? token.value() : "";
    String reason =
        switch (node.type()) {
          case BINDER ->
              "'?"
                  + name
                  + "' belongs in a pattern; write $"
                  + name
                  + " to read the variable,"
                  + " or quote it to use it as text";
          case MACRO ->
              "no macro named '@" + name + "' can be used here; to use it as text, quote it";
          case SPAWN ->
              "'&' goes first on its line, as in '& command'; within a line write '(& command)'";
          case ARROW ->
              "'=>' belongs in a lambda, once for each clause and first on the lambda's first line,"
                  + " as in (?x => put $x)";
          case DELEGATE -> "'+' delegates only on a line of its own, directly inside braces";
          default ->
              node.type().symbol().isEmpty()
                  ? "a value is needed here"
                  : quote(node)
                      + " cannot stand among values; put a command in parentheses,"
                      + " or quote it to use it as text";
        };
    return syntax(reason, node.at());
  }

  static String quote(Skeleton punctuation) {
    return "'" + punctuation.type().symbol() + "'";
  }
}
