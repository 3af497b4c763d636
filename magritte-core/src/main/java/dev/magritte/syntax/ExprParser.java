package dev.magritte.syntax;

import dev.magritte.common.Limits;
import dev.magritte.common.Location;
import dev.magritte.syntax.Skeleton.Nested;
import dev.magritte.value.Numerals;
import java.util.ArrayList;
import java.util.List;

/** Parses the words of a line, and the brackets among them. */
final class ExprParser {
  static final String ACCESS_USAGE =
      "'!' looks up a key, as in $env!key, with no spaces; to use it as text, quote it";

  private final LineParser lines;
  private final Nesting nesting;
  private final int numberDigits;

  ExprParser(LineParser lines, Nesting nesting, Limits limits) {
    this.lines = lines;
    this.nesting = nesting;
    this.numberDigits = limits.numberDigits();
  }

  /** Returns the index after the value at {@code from}, with its {@code ...} and its keys. */
  static int endOfValue(List<Skeleton> nodes, int from, int to) {
    int end = from + (nodes.get(from).type() == TokenType.SPREAD ? 2 : 1);
    while (end < to && nodes.get(end).type() == TokenType.ACCESS) {
      end += 2;
    }
    if (end > to) {
      throw Errors.nothingAfter(nodes.get(to - 1));
    }
    return end;
  }

  List<Expr> values(List<Skeleton> nodes, int from, int to) {
    List<Expr> values = new ArrayList<>(to - from);
    for (int start = from; start < to; ) {
      int end = endOfValue(nodes, start, to);
      values.add(value(nodes, start, end));
      start = end;
    }
    return values;
  }

  /** Parses the one value that the operator before {@code from} takes. */
  Expr single(List<Skeleton> nodes, int from, int to) {
    List<Expr> values = values(nodes, from, to);
    Expr last = values.get(Math.min(1, values.size() - 1));
    if (values.size() > 1 || last instanceof Expr.Spread) {
      Skeleton operator = nodes.get(from - 1);
      String remedy =
          operator.type() == TokenType.DELEGATE
              ? "give each parent a line of its own"
              : "put arguments before it, and quote a file name that has spaces";
      throw Errors.syntax(Errors.quote(operator) + " takes one value; " + remedy, last.at());
    }
    return last;
  }

  /** Parses one value that is assigned to or defined. */
  Expr target(List<Skeleton> nodes, int from, int to) {
    Skeleton first = nodes.get(from);
    if (to - from > 1 && first.type() != TokenType.SPREAD) {
      return value(nodes, from, to);
    }
    return switch (first.type()) {
      case BARE, STRING, DYNAMIC, LEXICAL -> literal(first);
      case NUMBER ->
          throw Errors.syntax("a number is no name; quote it to use it as a key", first.at());
      default ->
          throw Errors.syntax(
              "only a name, $name, %name or $env!key can be assigned to or defined;"
                  + " to use '=' as text, quote it",
              Nodes.span(nodes, from, to));
    };
  }

  /** Parses one node in a place where {@code *} is no glob. */
  Expr literal(Skeleton node) {
    return node instanceof Token token && token.type() == TokenType.BARE
        ? new Expr.Text(token.value(), true, token.at())
        : atom(node);
  }

  /** Parses one value, with its {@code ...} and its keys. */
  Expr value(List<Skeleton> nodes, int from, int to) {
    if (to - from == 1) {
      return atom(nodes.get(from));
    }
    if (nodes.get(from).type() == TokenType.SPREAD) {
      return new Expr.Spread(access(nodes, from + 1, to), Nodes.span(nodes, from, to));
    }
    return access(nodes, from, to);
  }

  /** Splits at the last {@code !}, for keys are looked up from left to right. */
  private Expr access(List<Skeleton> nodes, int from, int to) {
    if (to - from == 1) {
      return atom(nodes.get(from));
    }
    Skeleton operator = nodes.get(to - 2);
    nesting.enter(operator);
    Expr source = access(nodes, from, to - 2);
    if (source instanceof Expr.Text
        || source instanceof Expr.Glob
        || source instanceof Expr.Numeral
        || source instanceof Expr.Interpolation) {
      throw Errors.syntax(ACCESS_USAGE, operator.at());
    }
    Expr key = literal(nodes.get(to - 1));
    nesting.leave();
    return new Expr.Access(source, key, Nodes.span(nodes, from, to));
  }

  private Expr atom(Skeleton node) {
    Location at = node.at();
    if (node instanceof Token token) {
      String value = token.value();
      return switch (token.type()) {
        case BARE ->
            value.indexOf('*') < 0 ? new Expr.Text(value, true, at) : new Expr.Glob(value, at);
        case STRING, FRAGMENT -> new Expr.Text(value, false, at);
        case NUMBER -> new Expr.Numeral(number(token), at);
        case DYNAMIC -> new Expr.Dynamic(value, at);
        case LEXICAL -> new Expr.Lexical(value, at);
        default -> throw Errors.notAValue(node);
      };
    }
    if (node instanceof Nested nested) {
      return switch (nested.type()) {
        case OPEN_PAREN ->
            isLambda(nested) ? lambda(nested) : new Expr.Substitution(lines.group(nested), at);
        case OPEN_BRACE -> new Expr.Environment(lines.group(nested), at);
        case OPEN_BRACKET -> new Expr.Vector(contents(nested), at);
        case OPEN_INTERPOLATION -> interpolation(nested);
        case OPEN_EXPRESSION -> new OperationParser(this, nesting, nested).parse();
        default -> throw Errors.notAValue(node);
      };
    }
    throw Errors.notAValue(node);
  }

  private Number number(Token token) {
    String text = token.value();
    // A macro can make a number token of any text.
    if (!Numerals.isLiteral(text)) {
      throw Errors.syntax("'" + text + "' is not a number; make it a string", token.at());
    }
    if (text.length() > numberDigits) {
      int marks = (text.startsWith("-") ? 1 : 0) + (text.indexOf('.') < 0 ? 0 : 1);
      if (text.length() - marks > numberDigits) {
        throw Errors.limit("number digits", numberDigits, token.at());
      }
    }
    return Numerals.ofLiteral(text);
  }

  private List<Expr> contents(Nested nested) {
    nesting.enter(nested);
    List<Expr> values = values(nested.nodes(), 0, nested.nodes().size());
    nesting.leave();
    return values;
  }

  private Expr interpolation(Nested string) {
    nesting.enter(string);
    List<List<Expr>> parts = new ArrayList<>(string.nodes().size());
    for (Skeleton part : string.nodes()) {
      if (part instanceof Nested hole && hole.type() == TokenType.OPEN_HOLE) {
        if (hole.nodes().isEmpty()) {
          throw Errors.syntax(
              "these braces insert nothing; put a value in them, or write \\{ for a plain brace",
              hole.at());
        }
        parts.add(contents(hole));
      } else {
        parts.add(List.of(atom(part)));
      }
    }
    nesting.leave();
    return new Expr.Interpolation(parts, string.at());
  }

  private static boolean isLambda(Nested parentheses) {
    return !parentheses.nodes().isEmpty() && arrowIn(parentheses.nodes().get(0)) >= 0;
  }

  private static int arrowIn(Skeleton line) {
    List<Skeleton> nodes = Nodes.ofLine(line);
    int arrow = Nodes.find(nodes, 0, nodes.size(), TokenType.ARROW);
    return arrow < nodes.size() ? arrow : -1;
  }

  private Expr lambda(Nested lambda) {
    nesting.enter(lambda);
    List<Skeleton> items = lambda.nodes();
    List<Clause> clauses = new ArrayList<>();
    for (int start = 0; start < items.size(); ) {
      int end = start + 1;
      while (end < items.size() && arrowIn(items.get(end)) < 0) {
        end++;
      }
      clauses.add(clause(items, start, end));
      start = end;
    }
    nesting.leave();
    return new Expr.Lambda(clauses, lambda.at());
  }

  private Clause clause(List<Skeleton> items, int from, int to) {
    List<Skeleton> first = Nodes.ofLine(items.get(from));
    int arrow = arrowIn(items.get(from));
    Location at = Nodes.span(first, 0, Math.max(arrow, 1));
    Pattern.Sequence parameters = new PatternParser(this, nesting).sequence(first, 0, arrow, at);
    List<Line> body = new ArrayList<>(to - from);
    lines.addLine(first, arrow + 1, body);
    for (int i = from + 1; i < to; i++) {
      lines.addLine(Nodes.ofLine(items.get(i)), 0, body);
    }
    return new Clause(parameters, body, Nodes.span(items, from, to));
  }
}
