package dev.magritte.syntax;

import dev.magritte.common.Location;
import dev.magritte.common.MagritteException;
import dev.magritte.syntax.Skeleton.Nested;
import java.util.List;

/** Parses what one {@code $[ … ]} holds, by the levels of its {@link Operator}s. */
final class OperationParser {
  private final ExprParser exprs;
  private final Nesting nesting;
  private final Nested brackets;
  private final List<Skeleton> nodes;
  private int next;

  OperationParser(ExprParser exprs, Nesting nesting, Nested brackets) {
    this.exprs = exprs;
    this.nesting = nesting;
    this.brackets = brackets;
    this.nodes = brackets.nodes();
  }

  Expr parse() {
    if (nodes.isEmpty()) {
      throw Errors.syntax("this expression is empty; put a value in it", brackets.at());
    }
    nesting.enter(brackets);
    Expr body = operation(Operator.IF.level());
    if (next < nodes.size()) {
      throw stray();
    }
    nesting.leave();
    return new Expr.Operation(Operator.GROUP, List.of(body), brackets.at());
  }

  /** Parses as far as the first operator that is looser than {@code level}. */
  private Expr operation(int level) {
    int start = next;
    Expr left = prefixed(level);
    int entered = 0;
    boolean compared = false;
    for (Operator operator = Operator.between(symbol());
        operator != null && operator.level() >= level;
        operator = Operator.between(symbol())) {
      if (compared && operator.compares()) {
        throw Errors.syntax(
            "comparisons do not chain; join them with 'and', as in 1 < $x and $x < 9",
            nodes.get(next).at());
      }
      compared = operator.compares();
      nesting.enter(nodes.get(next++));
      entered++;
      // `a ?? b ?? c` nests to the right, so that b may be absent too.
      Expr right = operation(operator.level() + (operator == Operator.DEFAULT ? 0 : 1));
      left = new Expr.Operation(operator, List.of(left, right), Nodes.span(nodes, start, next));
    }
    for (; entered > 0; entered--) {
      nesting.leave();
    }
    return left;
  }

  private Expr prefixed(int level) {
    Operator operator =
        switch (symbol()) {
          case "if" -> Operator.IF;
          case "not" -> Operator.NOT;
          case "-" -> Operator.NEGATE;
          default -> null;
        };
    if (operator == null) {
      return operand();
    }
    int start = next++;
    if (operator.level() < level) {
      throw Errors.syntax(
          "'" + operator.symbol() + "' binds loosely, so put it in parentheses here",
          nodes.get(start).at());
    }
    nesting.enter(nodes.get(start));
    Expr first = operation(operator.level());
    List<Expr> operands =
        operator == Operator.IF
            ? List.of(first, branch("then", start), branch("else", start))
            : List.of(first);
    nesting.leave();
    return new Expr.Operation(operator, operands, Nodes.span(nodes, start, next));
  }

  private Expr branch(String keyword, int start) {
    if (!symbol().equals(keyword)) {
      throw Errors.syntax(
          "this 'if' has no '" + keyword + "'; write if … then … else …", nodes.get(start).at());
    }
    next++;
    return operation(Operator.IF.level());
  }

  private Expr operand() {
    if (next == nodes.size()) {
      String reason = "'" + symbolOf(nodes.get(next - 1)) + "' needs a value after it";
      throw Errors.syntax(reason, nodes.get(next - 1).at());
    }
    Skeleton first = nodes.get(next);
    if (Operator.isKeyword(symbol())) {
      throw Errors.syntax("'" + symbol() + "' needs a value before it", first.at());
    } else if (first.type() == TokenType.BARE) {
      throw bareName(symbol(), first.at());
    } else if (first.type() == TokenType.SPREAD) {
      throw Errors.syntax("an operand is one value; spread into a vector: [...$v]", first.at());
    }
    int start = next;
    next = ExprParser.endOfValue(nodes, start, nodes.size());
    return exprs.value(nodes, start, next);
  }

  private MagritteException bareName(String name, Location at) {
    boolean hasArguments = next + 1 < nodes.size() && nodes.get(next + 1).type().startsValue();
    String variable = name.equals("null") ? "nil" : name;
    return Errors.syntax(
        "'%s' is a bare name; write $%s for a variable, '%s' for text%s"
            .formatted(
                name, variable, name, hasArguments ? ", or (" + name + " …) for a command" : ""),
        at);
  }

  private MagritteException stray() {
    String reason =
        switch (symbol()) {
          case "then", "else" -> "this '" + symbol() + "' has no 'if'; write if … then … else …";
          case "not" -> "'not' goes before a whole test, as in not $x in [a b]";
          default -> "an operator is missing before this; to run a command, put it in parentheses";
        };
    return Errors.syntax(reason, nodes.get(next).at());
  }

  private String symbol() {
    return next < nodes.size() ? symbolOf(nodes.get(next)) : "";
  }

  /** A macro may bring in an operator that was read as a word of a line. */
  private static String symbolOf(Skeleton node) {
    return switch (node.type()) {
      case OPERATOR, BARE -> ((Token) node).value();
      case READ_FROM, WRITE_TO -> node.type().symbol();
      default -> "";
    };
  }
}
