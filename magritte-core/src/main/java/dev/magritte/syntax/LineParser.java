package dev.magritte.syntax;

import static dev.magritte.syntax.TokenType.AND;
import static dev.magritte.syntax.TokenType.COMPENSATE;
import static dev.magritte.syntax.TokenType.COMPENSATE_ALWAYS;
import static dev.magritte.syntax.TokenType.ELSE;
import static dev.magritte.syntax.TokenType.OR;

import dev.magritte.common.Limits;
import dev.magritte.common.Location;
import dev.magritte.syntax.Skeleton.Item;
import dev.magritte.syntax.Skeleton.Nested;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits a line at its operators, from the loosest to the tightest. Each method takes a run of
 * nodes that is not empty, and searches it only as far as its first operator.
 */
final class LineParser {
  private final Nesting nesting;
  private final ExprParser exprs;

  /** Where the last call of {@link #conditional} stopped: at its run's end, or at a {@code !!}. */
  private int conditionalEnd;

  LineParser(Limits limits) {
    this.nesting = new Nesting(limits);
    this.exprs = new ExprParser(this, nesting, limits);
  }

  /** Parses the lines inside parentheses or braces. */
  List<Line> group(Nested group) {
    nesting.enter(group);
    Line only = group.nodes().size() == 1 ? plainCommand(group.nodes().get(0)) : null;
    List<Line> lines = only != null ? List.of(only) : lines(group);
    nesting.leave();
    return lines;
  }

  /** Parses a line that is words alone, as most are; for any other it returns null. */
  @Nullable Line plainCommand(Skeleton line) {
    if (!(line instanceof Item item) || item.nodes().isEmpty()) {
      return null;
    }
    List<Skeleton> nodes = item.nodes();
    for (int i = 0; i < nodes.size(); i++) {
      if (!nodes.get(i).type().startsValue()) {
        return null;
      }
    }
    return nodes.get(0).type() == TokenType.MACRO ? null : command(nodes, 0, nodes.size());
  }

  private List<Line> lines(Nested group) {
    List<Line> lines = new ArrayList<>(group.nodes().size());
    for (Skeleton item : group.nodes()) {
      List<Skeleton> nodes = Nodes.ofLine(item);
      if (group.type() == TokenType.OPEN_BRACE
          && !nodes.isEmpty()
          && nodes.get(0).type() == TokenType.DELEGATE) {
        lines.add(delegation(nodes));
      } else {
        addLine(nodes, 0, lines);
      }
    }
    return lines;
  }

  /** Adds the line that the nodes from {@code from} on make, if there are any. */
  void addLine(List<Skeleton> nodes, int from, List<Line> lines) {
    int to = nodes.size();
    int operator = Nodes.findInfix(nodes, from, to);
    int arrow = Nodes.find(nodes, operator, to, TokenType.ARROW);
    if (arrow < to) {
      throw Errors.notAValue(nodes.get(arrow));
    }
    if (from < to) {
      lines.add(line(nodes, from, operator, to));
    }
  }

  private Line delegation(List<Skeleton> nodes) {
    Expr parent = exprs.single(nodes, operandAfter(nodes, 0, nodes.size()), nodes.size());
    return new Line.Delegation(parent, Nodes.span(nodes, 0, nodes.size()));
  }

  private Line line(List<Skeleton> nodes, int from, int to) {
    return line(nodes, from, Nodes.findInfix(nodes, from, to), to);
  }

  /** Takes the index of the run's first infix operator, or else its end. */
  private Line line(List<Skeleton> nodes, int from, int operator, int to) {
    Skeleton first = nodes.get(from);
    if (first.type() == TokenType.MACRO) {
      throw Errors.notAValue(first);
    }
    if (first.type() == TokenType.SPAWN) {
      nesting.enter(first);
      Line body = line(nodes, operandAfter(nodes, from, to), to);
      nesting.leave();
      return new Line.Spawn(body, Nodes.span(nodes, from, to));
    }
    if (operator == to) {
      // Most lines have no operator, and need not be searched for each in turn.
      return command(nodes, from, to);
    }
    if (first instanceof Nested head
        && head.type() == TokenType.OPEN_PAREN
        && from + 1 < to
        && nodes.get(from + 1).type() == TokenType.EQUALS) {
      return definition(head, nodes, from + 1, to);
    }
    int split = Nodes.find(nodes, operator, to, COMPENSATE, COMPENSATE_ALWAYS, COMPENSATE_ALWAYS);
    if (split == to) {
      return statement(nodes, from, to);
    }
    nesting.enter(nodes.get(split));
    Line body = statement(nodes, from, operandBefore(nodes, from, split));
    Line compensation = line(nodes, operandAfter(nodes, split, to), to);
    nesting.leave();
    boolean always = nodes.get(split).type() == COMPENSATE_ALWAYS;
    return new Line.Compensated(body, compensation, always, Nodes.span(nodes, from, to));
  }

  private Line definition(Nested head, List<Skeleton> nodes, int equals, int to) {
    List<Skeleton> words = head.nodes().size() == 1 ? Nodes.ofLine(head.nodes().get(0)) : List.of();
    if (words.isEmpty()) {
      throw Errors.syntax(
          "a definition starts with a name and its patterns on one line, as in (name ?x) = put $x",
          head.at());
    }
    nesting.enter(head);
    int nameEnd = ExprParser.endOfValue(words, 0, words.size());
    Expr target = exprs.target(words, 0, nameEnd);
    Pattern.Sequence parameters =
        new PatternParser(exprs, nesting).sequence(words, nameEnd, words.size(), head.at());
    Line body = line(nodes, operandAfter(nodes, equals, to), to);
    nesting.leave();
    Location at = Nodes.span(nodes, equals - 1, to);
    List<Line> lines = body instanceof Line.Block block ? block.lines() : List.of(body);
    return new Line.Definition(target, new Clause(parameters, lines, at), at);
  }

  private Line statement(List<Skeleton> nodes, int from, int to) {
    int equals = Nodes.find(nodes, from, to, TokenType.EQUALS);
    if (equals < to) {
      return assignment(nodes, from, equals, to);
    }
    Line line = conditional(nodes, from, to);
    if (conditionalEnd < to) {
      throw Errors.syntax(
          "'!!' means \"else\" and needs its own '&&' or '||' before it; to use it as text, quote it",
          nodes.get(conditionalEnd).at());
    }
    return line;
  }

  private Line assignment(List<Skeleton> nodes, int from, int equals, int to) {
    int before = Nodes.findInfix(nodes, from, operandBefore(nodes, from, equals));
    if (before < equals) {
      String operator = nodes.get(before).type().symbol();
      String remedy =
          Nodes.isRedirect(nodes.get(before).type())
              ? "compare within $[ ], as in $[$x >= 1]; to use '=' as text, quote it"
              : "put it in parentheses, as in a " + operator + " (%x = 1)";
      throw Errors.syntax(
          "an assignment cannot follow '" + operator + "'; " + remedy, nodes.get(equals).at());
    }
    int after = Nodes.findInfix(nodes, operandAfter(nodes, equals, to), to);
    if (after < to) {
      Skeleton operator = nodes.get(after);
      throw Errors.syntax(
          operator.type() == TokenType.EQUALS
              ? "a line can assign only once; start a new line, or quote '=' to use it as text"
              : "the right side of '=' is values, not a command; put the command in parentheses,"
                  + " as in x = (a "
                  + operator.type().symbol()
                  + " b)",
          operator.at());
    }
    List<Expr> targets = new ArrayList<>();
    for (int start = from; start < equals; ) {
      int end = ExprParser.endOfValue(nodes, start, equals);
      targets.add(exprs.target(nodes, start, end));
      start = end;
    }
    List<Expr> values = exprs.values(nodes, equals + 1, to);
    return new Line.Assignment(targets, values, Nodes.span(nodes, from, to));
  }

  /**
   * Stops at a {@code !!} that it has no use for: that one belongs to a conditional further out.
   */
  private Line conditional(List<Skeleton> nodes, int from, int to) {
    if (nodes.get(from).type() == TokenType.SPAWN) {
      nesting.enter(nodes.get(from));
      Line body = conditional(nodes, operandAfter(nodes, from, to), to);
      nesting.leave();
      return new Line.Spawn(body, Nodes.span(nodes, from, conditionalEnd));
    }
    int split = operandBefore(nodes, from, Nodes.find(nodes, from, to, AND, OR, ELSE));
    if (split == to || nodes.get(split).type() == ELSE) {
      Line pipeline = pipeline(nodes, from, split);
      conditionalEnd = split;
      return pipeline;
    }
    nesting.enter(nodes.get(split));
    Line test = pipeline(nodes, from, split);
    Line branch = conditional(nodes, operandAfter(nodes, split, to), to);
    Line otherwise =
        conditionalEnd < to
            ? conditional(nodes, operandAfter(nodes, conditionalEnd, to), to)
            : null;
    nesting.leave();
    Location at = Nodes.span(nodes, from, conditionalEnd);
    return nodes.get(split).type() == AND
        ? new Line.Conditional(test, branch, otherwise, at)
        : new Line.Conditional(test, otherwise, branch, at);
  }

  private Line pipeline(List<Skeleton> nodes, int from, int to) {
    int end = Nodes.find(nodes, from, to, TokenType.PIPE);
    if (end == to) {
      return redirected(nodes, from, to);
    }
    nesting.enter(nodes.get(end));
    List<Line> stages = new ArrayList<>();
    stages.add(redirected(nodes, from, operandBefore(nodes, from, end)));
    while (end < to) {
      int start = operandAfter(nodes, end, to);
      end = operandBefore(nodes, start, Nodes.find(nodes, start, to, TokenType.PIPE));
      stages.add(laterStage(redirected(nodes, start, end)));
    }
    nesting.leave();
    return new Line.Pipeline(stages, Nodes.span(nodes, from, to));
  }

  /** A lone lambda is output, not called, so after a pipe it would drop its input unnoticed. */
  private static Line laterStage(Line stage) {
    Line body = stage instanceof Line.Redirected redirected ? redirected.body() : stage;
    if (body instanceof Line.Output output && output.value() instanceof Expr.Lambda) {
      throw Errors.syntax(
          "a lambda after '|' is never called; put 'each' before it to call it with each value,"
              + " or 'exec' to call it once",
          body.at());
    }
    return stage;
  }

  private Line redirected(List<Skeleton> nodes, int from, int to) {
    int end = Nodes.findInfix(nodes, from, to);
    if (end == to) {
      return command(nodes, from, to);
    }
    nesting.enter(nodes.get(end));
    Line body = command(nodes, from, operandBefore(nodes, from, end));
    for (int at = end; at < to; at = Nodes.findInfix(nodes, at + 1, to)) {
      refuseErrorRedirect(nodes, at, to);
    }
    Expr input = null;
    Expr output = null;
    boolean append = false;
    while (end < to) {
      Skeleton operator = nodes.get(end);
      boolean reads = operator.type() == TokenType.READ_FROM;
      if ((reads ? input : output) != null) {
        String side = reads ? "input" : "output";
        throw Errors.syntax("the " + side + " is already redirected; keep one", operator.at());
      }
      int start = end + 1;
      end = Nodes.findInfix(nodes, start, to);
      Expr target = exprs.single(nodes, operandAfter(nodes, start - 1, end), end);
      if (reads) {
        input = target;
      } else {
        output = target;
        append = operator.type() == TokenType.APPEND_TO;
      }
    }
    nesting.leave();
    return new Line.Redirected(body, input, output, append, Nodes.span(nodes, from, to));
  }

  /** Taken as it stands, a shell's {@code rm a 2>log} would also remove a file named 2. */
  private static void refuseErrorRedirect(List<Skeleton> nodes, int index, int to) {
    Skeleton operator = nodes.get(index);
    TokenType target = nodes.get(operandAfter(nodes, index, to)).type();
    if (operator.type() != TokenType.READ_FROM
        && (target == TokenType.BARE || target == TokenType.SPAWN)
        && nodes.get(index - 1) instanceof Token word
        && word.type() == TokenType.NUMBER
        && word.value().equals("2")
        && word.at().end() == operator.at().start()) {
      throw Errors.syntax(
          "standard error cannot be redirected; to pass 2 as an argument, put a space after it",
          Nodes.span(word.at(), operator.at()));
    }
  }

  private Line command(List<Skeleton> nodes, int from, int to) {
    List<Expr> words = exprs.values(nodes, from, to);
    Location at = Nodes.span(nodes, from, to);
    if (words.size() == 1) {
      Expr only = words.get(0);
      if (only instanceof Expr.Substitution block) {
        return new Line.Block(block.lines(), at);
      }
      if (only instanceof Expr.Lambda
          || only instanceof Expr.Environment
          || only instanceof Expr.Operation) {
        return new Line.Output(only, at);
      }
    }
    return new Line.Command(words, at);
  }

  /** Returns where the operand before {@code operator} ends, having checked that there is one. */
  private static int operandBefore(List<Skeleton> nodes, int from, int operator) {
    if (operator == from) {
      throw Errors.nothingBefore(nodes.get(operator));
    }
    return operator;
  }

  /** Returns where the operand after {@code operator} starts, having checked that there is one. */
  private static int operandAfter(List<Skeleton> nodes, int operator, int to) {
    if (operator + 1 == to) {
      throw Errors.nothingAfter(nodes.get(operator));
    }
    return operator + 1;
  }
}
