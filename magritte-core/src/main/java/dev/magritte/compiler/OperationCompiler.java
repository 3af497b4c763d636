package dev.magritte.compiler;

import dev.magritte.common.Location;
import dev.magritte.interpreter.Operand;
import dev.magritte.interpreter.instruction.Arguments;
import dev.magritte.interpreter.instruction.Call;
import dev.magritte.interpreter.instruction.Computation;
import dev.magritte.interpreter.instruction.Control;
import dev.magritte.interpreter.instruction.Operands;
import dev.magritte.interpreter.instruction.Places;
import dev.magritte.runtime.call.Command;
import dev.magritte.syntax.Expr;
import dev.magritte.syntax.Line;
import dev.magritte.syntax.Operator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Compiles {@code $[ … ]} to the calls and jumps that its commands would be. A test leaves a status
 * and makes no boolean. A value that depends on a test is a substitution whose branches output it.
 */
final class OperationCompiler {
  /** What becomes of a result. */
  private enum Use {
    /** It must be a boolean, and becomes the status. */
    TEST,
    /** A boolean becomes the status, and anything else is output. */
    LINE,
    OUTPUT
  }

  /**
   * Where a result goes.
   *
   * @param tester the operator that wants a boolean, if it is a test
   * @param optional whether it stands before {@code ??}, where what is absent is nil
   */
  private record Goal(Use use, Position position, String tester, boolean optional) {
    static Goal test(Operator tester, Position position) {
      return new Goal(Use.TEST, position, tester.symbol(), false);
    }
  }

  private final FunctionScope scope;
  private final BlockBuilder block;
  private final ExprCompiler expressions;

  OperationCompiler(FunctionScope scope, BlockBuilder block, ExprCompiler expressions) {
    this.scope = scope;
    this.block = block;
    this.expressions = expressions;
  }

  /** Compiles an expression that is a line of its own. */
  void line(Expr.Operation operation, Position position) {
    deliver(operation, new Goal(Use.LINE, position, "", false));
  }

  /** Compiles an expression to an operand that gives one value. */
  Operand value(Expr expr) {
    return value(expr, false);
  }

  private Operand value(Expr grouped, boolean optional) {
    Expr expr = ungrouped(grouped);
    if (expr instanceof Expr.Substitution command) {
      return outputOrStatus(command, optional, false);
    } else if (expr instanceof Expr.Access access) {
      return member(value(access.source(), optional), access, false, optional);
    } else if (!(expr instanceof Expr.Operation operation)) {
      return expressions.operand(expr);
    } else if (operation.operator().isArithmetic()) {
      return result(arithmetic(operation), operands(operation), expr.at());
    }
    LineCompiler inner = new LineCompiler(scope);
    inner.operations().deliver(expr, new Goal(Use.OUTPUT, Position.TAIL, "", optional));
    boolean mayBeMany = Effects.mayOutput(List.of(expr));
    Operand captured = substitute(inner, mayBeMany, expr.at());
    return mayBeMany ? result(OperatorCommands.only(), List.of(captured), expr.at()) : captured;
  }

  private void deliver(Expr grouped, Goal goal) {
    Expr expr = ungrouped(grouped);
    if (expr instanceof Expr.Substitution command && goal.use() == Use.TEST) {
      deliver(outputOrStatus(command, false, true), goal, expr.at());
    } else if (!(expr instanceof Expr.Operation operation)) {
      deliver(value(expr, goal.optional()), goal, expr.at());
    } else if (operation.operator() == Operator.IF) {
      List<Expr> parts = operation.operands();
      deliver(parts.get(0), Goal.test(Operator.IF, Position.TESTED));
      int toElse = block.reserve(expr.at());
      deliver(parts.get(1), goal);
      int toEnd = block.otherwise(toElse, expr.at());
      deliver(parts.get(2), goal);
      block.join(toEnd);
    } else if (operation.operator() == Operator.DEFAULT) {
      Operand first = block.keep(value(operation.operands().get(0), true), expr.at());
      call(OperatorCommands.isPresent(), List.of(first), Position.TESTED, expr.at());
      int toDefault = block.reserve(expr.at());
      deliver(first, goal, expr.at());
      int toEnd = block.otherwise(toDefault, expr.at());
      deliver(operation.operands().get(1), goal);
      block.join(toEnd);
    } else if (operation.operator().isTest() && goal.use() == Use.OUTPUT) {
      test(operation, Position.TESTED);
      choose(true, goal, expr.at());
    } else if (operation.operator().isTest()) {
      test(operation, goal.position());
    } else if (goal.use() == Use.TEST) {
      deliver(value(expr), goal, expr.at());
    } else {
      call(arithmetic(operation), operands(operation), goal.position(), expr.at());
    }
  }

  private void deliver(Operand value, Goal goal, Location at) {
    Object constant = value instanceof Operands.Constant literal ? literal.value() : null;
    if (constant instanceof Boolean && goal.use() != Use.OUTPUT) {
      // Calling a boolean gives its status.
      call(constant, List.of(), goal.position(), at);
    } else if (goal.use() == Use.TEST) {
      call(OperatorCommands.truth(goal.tester()), List.of(value), goal.position(), at);
    } else if (goal.use() == Use.LINE && constant == null) {
      call(OperatorCommands.asLine(), List.of(value), goal.position(), at);
    } else {
      block.addCommand(new Control.Output(value), at, goal.position(), false);
    }
  }

  private void test(Expr.Operation test, Position position) {
    Operator operator = test.operator();
    Location at = test.at();
    if (operator.compares()) {
      List<Operand> operands = operands(test);
      call(comparison(test), operands, position, at);
      return;
    }
    deliver(test.operands().get(0), Goal.test(operator, Position.TESTED));
    Goal goal = Goal.test(operator, position);
    if (operator == Operator.NOT) {
      choose(false, goal, at);
    } else if (operator == Operator.AND) {
      int toEnd = block.reserve(at);
      deliver(test.operands().get(1), goal);
      block.fill(toEnd, new Control.JumpOnFailure(block.size()));
    } else {
      int toEnd = block.otherwise(block.reserve(at), at);
      deliver(test.operands().get(1), goal);
      block.join(toEnd);
    }
  }

  /** Gives {@code onSuccess} if the last test held, and otherwise its opposite. */
  private void choose(boolean onSuccess, Goal goal, Location at) {
    int toFailure = block.reserve(at);
    deliver(new Operands.Constant(onSuccess), goal, at);
    int toEnd = block.otherwise(toFailure, at);
    deliver(new Operands.Constant(!onSuccess), goal, at);
    block.join(toEnd);
  }

  private Object arithmetic(Expr.Operation operation) {
    return scope.file.libraryCommand(
        switch (operation.operator()) {
          case ADD -> "add";
          case MULTIPLY -> "mul";
          case DIVIDE -> "div";
          case MODULO -> "mod";
          default -> "sub";
        });
  }

  private Object comparison(Expr.Operation test) {
    FileScope file = scope.file;
    Expr left = ungrouped(test.operands().get(0));
    Expr right = ungrouped(test.operands().get(1));
    // Where no number can meet its text, the library's own command gives the same answer.
    boolean plain = isWord(left) || isWord(right) || (isComputed(left) && isComputed(right));
    return switch (test.operator()) {
      case EQUAL -> plain ? file.libraryCommand("eq") : OperatorCommands.equal();
      case UNEQUAL -> plain ? file.libraryCommand("ne") : OperatorCommands.unequal();
      case LESS -> file.libraryCommand("lt");
      case AT_MOST -> file.libraryCommand("le");
      case GREATER -> file.libraryCommand("gt");
      case AT_LEAST -> file.libraryCommand("ge");
      default -> OperatorCommands.in((Command) file.libraryCommand("contains"));
    };
  }

  private static boolean isWord(Expr expr) {
    return expr instanceof Expr.Text text && !OperatorCommands.isNumeric(text.value());
  }

  private static boolean isComputed(Expr expr) {
    return expr instanceof Expr.Numeral
        || (expr instanceof Expr.Operation operation && operation.operator().isArithmetic());
  }

  /** Works the operands out from left to right, and returns them in their command's order. */
  private List<Operand> operands(Expr.Operation operation) {
    Operator operator = operation.operator();
    List<Expr> parts = operation.operands();
    Operand left = operand(operator, parts.get(0));
    if (operator == Operator.NEGATE) {
      return List.of(left, new Operands.Constant(0L));
    } else if (Effects.lastThatRuns(parts) == 1) {
      left = expressions.settle(left, parts.get(0));
    }
    Operand right = operand(operator, parts.get(1));
    return switch (operator) {
      case ADD, MULTIPLY, IN -> List.of(left, right);
      default -> List.of(right, left);
    };
  }

  private Operand operand(Operator operator, Expr expr) {
    // Arithmetic and order have no use for a status, so a plain substitution serves.
    boolean needsOutput =
        switch (operator) {
          case EQUAL, UNEQUAL, IN -> false;
          default -> true;
        };
    return needsOutput && expr instanceof Expr.Substitution command && loneWord(command) == null
        ? result(OperatorCommands.only(), List.of(expressions.operand(expr)), expr.at())
        : value(expr);
  }

  private Operand member(Operand source, Expr.Access access, boolean isAlone, boolean optional) {
    Expr key = access.key();
    Operand object =
        Effects.lastThatRuns(List.of(key)) < 0 ? source : block.keep(source, access.at());
    Operand name = value(key);
    Location at = access.at();
    if (!optional && !isAlone) {
      return expressions.member(object, name, false, at);
    }
    Object lookup = optional ? OperatorCommands.memberOrNil() : OperatorCommands.memberOrMethod(at);
    return result(lookup, List.of(object, name), at);
  }

  /** One value is the fast case, so success is output too where a status is {@code likely}. */
  private Operand outputOrStatus(Expr.Substitution command, boolean optional, boolean likely) {
    Location at = command.at();
    LineCompiler inner = new LineCompiler(scope);
    OperationCompiler body = inner.operations();
    int mark = scope.open();
    Expr word = loneWord(command);
    if (word == null) {
      inner.group(command.lines(), at, Position.TESTED);
    } else {
      body.callOrOutput(word, optional);
    }
    scope.close(mark);
    Goal output = new Goal(Use.OUTPUT, Position.TAIL, "", false);
    int toFailure = body.block.reserve(at);
    if (likely) {
      body.deliver(new Operands.Constant(OperatorCommands.Ending.HELD), output, at);
    }
    int toEnd = body.block.otherwise(toFailure, at);
    body.deliver(new Operands.Constant(OperatorCommands.Ending.FAILED), output, at);
    body.block.join(toEnd);
    return result(OperatorCommands.outputOrStatus(), List.of(substitute(inner, true, at)), at);
  }

  /** Returns the value that is alone in parentheses, as in {@code ($list!size)}; or null. */
  private static @Nullable Expr loneWord(Expr.Substitution parentheses) {
    return parentheses.lines().size() == 1
            && parentheses.lines().get(0) instanceof Line.Command command
            && command.words().size() == 1
            && !(command.words().get(0) instanceof Expr.Text name && name.bare())
        ? command.words().get(0)
        : null;
  }

  /** Such parentheses call a function or a method, and merely group any other value. */
  private void callOrOutput(Expr word, boolean optional) {
    Location at = word.at();
    Operand head;
    if (word instanceof Expr.Access access) {
      Places.Local self = block.keep(value(access.source(), optional), at);
      head = block.keep(member(self, access, true, optional), at);
      scope.bind(ExprCompiler.SELF, self.slot());
    } else {
      head = block.keep(result(OperatorCommands.only(), List.of(value(word)), at), at);
    }
    call(OperatorCommands.isFunction(), List.of(head), Position.TESTED, at);
    int toValue = block.reserve(at);
    Call call = new Call(head, new Arguments(List.of()), Computation.OUTPUT);
    block.addCommand(call, at, Position.TESTED, false);
    int toEnd = block.otherwise(toValue, at);
    block.addCommand(new Control.Output(head), at, Position.TESTED, false);
    block.join(toEnd);
  }

  private Operand substitute(LineCompiler body, boolean mayBeMany, Location at) {
    int slot = scope.newSlot();
    block.add(new Control.Substitute(body.finish(at), slot), at);
    return new Operands.Temporary(slot, mayBeMany);
  }

  private Operand result(Object command, List<Operand> operands, Location at) {
    int slot = scope.newSlot();
    block.add(new Call(new Operands.Constant(command), new Arguments(operands), slot), at);
    return new Operands.Temporary(slot, false);
  }

  private void call(Object command, List<Operand> operands, Position position, Location at) {
    Operand head = new Operands.Constant(command);
    block.addCommand(
        new Call(head, new Arguments(operands), Computation.OUTPUT), at, position, false);
  }

  private static Expr ungrouped(Expr expr) {
    return expr instanceof Expr.Operation group && group.operator() == Operator.GROUP
        ? ungrouped(group.operands().get(0))
        : expr;
  }
}
