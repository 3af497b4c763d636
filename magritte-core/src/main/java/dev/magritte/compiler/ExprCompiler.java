package dev.magritte.compiler;

import dev.magritte.common.Location;
import dev.magritte.interpreter.Operand;
import dev.magritte.interpreter.instruction.Arguments;
import dev.magritte.interpreter.instruction.Call;
import dev.magritte.interpreter.instruction.Control;
import dev.magritte.interpreter.instruction.Delegation;
import dev.magritte.interpreter.instruction.MemberAccess;
import dev.magritte.interpreter.instruction.Operands;
import dev.magritte.interpreter.instruction.Places;
import dev.magritte.syntax.Expr;
import dev.magritte.syntax.Line;
import dev.magritte.value.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Compiles expressions to operands. The parts that run lines or the host's code become instructions
 * ahead of the one that uses them, and leave their values in temporaries.
 */
final class ExprCompiler {
  private static final List<String> RUNS_ITS_WORDS = List.of("not", "bool", "try");

  static final String SELF = "self";

  private final FunctionScope scope;
  private final BlockBuilder block;
  private final LineCompiler lines;

  /** The command or line that the expressions are part of, where a getter's crash is placed. */
  private @Nullable Location line;

  ExprCompiler(FunctionScope scope, BlockBuilder block, LineCompiler lines) {
    this.scope = scope;
    this.block = block;
    this.lines = lines;
  }

  /** Compiles a string, a number or a variable. */
  static Operand atom(FunctionScope scope, Expr expr) {
    if (expr instanceof Expr.Text text) {
      return new Operands.Constant(text.value());
    } else if (expr instanceof Expr.Dynamic variable) {
      return scope.dynamic(variable.name(), expr.at());
    } else if (expr instanceof Expr.Lexical variable) {
      return scope.file.isLibrary() && !scope.isBoundInText(variable.name())
          ? scope.file.command(variable.name(), expr.at())
          : scope.lexical(variable.name(), expr.at());
    }
    return new Operands.Constant(scope.file.number((Expr.Numeral) expr));
  }

  /** Says which line the expressions from now on are part of, and returns the one before. */
  @Nullable Location enterLine(@Nullable Location at) {
    Location outer = line;
    line = at;
    return outer;
  }

  /** Adds a call, whose output goes to the slot {@code into} or is {@link Computation#OUTPUT}. */
  @SuppressWarnings("ReferenceEquality") // Two stages may have the same words.
  void call(Line.Command command, int into, Position position, boolean fed) {
    List<Expr> words = command.words();
    List<Expr> rest = words.subList(1, words.size());
    Expr first = words.get(0);
    if (first instanceof Expr.Access access) {
      callMethod(command, access, into, position, fed);
      return;
    }
    Operand head;
    if (first instanceof Expr.Text word && word.bare()) {
      head = scope.command(word.value(), word.at());
      head =
          rest.isEmpty() && !fed && command != scope.firstStage ? Operands.Head.alone(head) : head;
    } else {
      head = operand(first);
      head = Effects.lastThatRuns(rest) >= 0 ? settle(head, first) : head;
    }
    Arguments arguments =
        head instanceof Operands.Head && runsOnlyAMember(words)
            ? withWholeCommand(rest, command.at())
            : arguments(rest);
    block.addCommand(new Call(head, arguments, into), command.at(), position, fed);
  }

  /** Tells whether the words are such as `not $row!paid`, which runs the member as it stands. */
  private static boolean runsOnlyAMember(List<Expr> words) {
    boolean does = words.get(words.size() - 1) instanceof Expr.Access;
    for (int i = 0; does && i < words.size() - 1; i++) {
      does = words.get(i) instanceof Expr.Text word && RUNS_ITS_WORDS.contains(word.value());
    }
    return does;
  }

  private Arguments withWholeCommand(List<Expr> words, Location at) {
    List<Operand> operands = inOrder(words.subList(0, words.size() - 1));
    Expr.Access access = (Expr.Access) words.get(words.size() - 1);
    Places.Local kept = block.keep(operand(access.source()), at);
    Operand member = member(kept, operand(access.key()), false, access.at());
    operands.add(new MemberAccess.WholeCommand(kept, member));
    return new Arguments(operands);
  }

  /**
   * The receiver is a variable of the caller that is in scope at the call alone. So {@code $self}
   * is found, and outlasts tail calls, as any caller's variable does.
   */
  private void callMethod(
      Line.Command command, Expr.Access access, int into, Position position, boolean fed) {
    List<Expr> rest = command.words().subList(1, command.words().size());
    Places.Local self = block.keep(operand(access.source()), command.at());
    Operand head = member(self, operand(access.key()), true, access.at());
    if (rest.isEmpty()) {
      head = new MemberAccess.WholeCommand(self, head);
    }
    // A `$self` among the words still means the caller's own.
    int lastSelf = Effects.lastThatReads(SELF, rest);
    Arguments arguments = new Arguments(inOrder(rest, lastSelf + 1));
    int mark = scope.open();
    scope.bind(SELF, self.slot());
    block.addCommand(new Call(head, arguments, into), command.at(), position, fed);
    scope.close(mark);
  }

  Operand member(Operand source, Operand key, boolean atHead, Location at) {
    int slot = scope.newSlot();
    block.add(new MemberAccess.Get(source, key, atHead, at, slot), line == null ? at : line);
    return new Operands.Temporary(slot, false);
  }

  /** Compiles a {@code +parent} line. */
  void delegate(Line.Delegation line) {
    Operand parent = operand(line.parent());
    String name = Delegation.variable(scope.bracesLevel);
    Operand earlier = scope.isBoundInText(name) ? scope.lexical(name, line.at()) : null;
    scope.bind(name, block.store(new Delegation.Parents(earlier, parent), line.at()));
    scope.file.delegates = true;
  }

  Arguments arguments(List<Expr> exprs) {
    return new Arguments(inOrder(exprs));
  }

  /** Compiles expressions so that each is worked out before a later one can change its value. */
  List<Operand> inOrder(List<Expr> exprs) {
    return inOrder(exprs, 0);
  }

  /** As {@link #inOrder(List)}, and the first {@code early} are worked out ahead in any case. */
  private List<Operand> inOrder(List<Expr> exprs, int early) {
    int last = Math.max(early, Effects.lastThatRuns(exprs));
    List<Operand> operands = new ArrayList<>(exprs.size());
    for (int i = 0; i < exprs.size(); i++) {
      Operand operand = operand(exprs.get(i));
      operands.add(i < last ? settle(operand, exprs.get(i)) : operand);
    }
    return operands;
  }

  Operand operand(Expr expr) {
    if (expr instanceof Expr.Substitution substitution) {
      return substitution(substitution);
    } else if (expr instanceof Expr.Operation) {
      return lines.operations().value(expr);
    } else if (expr instanceof Expr.Lambda lambda) {
      return FunctionCompiler.closure(scope, "lambda", lambda.clauses(), lambda.at());
    } else if (expr instanceof Expr.Vector vector) {
      return vector(arguments(vector.elements()));
    } else if (expr instanceof Expr.Access access) {
      List<Operand> parts = inOrder(List.of(access.source(), access.key()));
      return member(parts.get(0), parts.get(1), false, access.at());
    } else if (expr instanceof Expr.Spread spread) {
      return new Operands.Spread(operand(spread.vector()));
    } else if (expr instanceof Expr.Interpolation interpolation) {
      return interpolation(interpolation);
    } else if (expr instanceof Expr.Environment environment) {
      return environment(environment);
    } else if (expr instanceof Expr.Glob glob) {
      return new Operands.Glob(glob.pattern());
    }
    return atom(scope, expr);
  }

  private Operand substitution(Expr.Substitution substitution) {
    List<Line> body = substitution.lines();
    int slot = scope.newSlot();
    if (body.size() == 1
        && body.get(0) instanceof Line.Command command
        && !Effects.mayOutput(command.words())) {
      Location outer = enterLine(command.at());
      call(command, slot, Position.TESTED, false);
      enterLine(outer);
    } else {
      Control.Substitute substitute =
          new Control.Substitute(lines.nested(body, substitution.at()), slot);
      block.add(substitute, substitution.at());
    }
    return new Operands.Temporary(slot, true);
  }

  private static Operand vector(Arguments elements) {
    Object[] values = new Object[elements.size()];
    for (int i = 0; i < values.length; i++) {
      if (!(elements.operand(i) instanceof Operands.Constant constant)) {
        return new Operands.NewVector(elements);
      }
      values[i] = constant.value();
    }
    return new Operands.Constant(Vector.of(values));
  }

  private Operand interpolation(Expr.Interpolation interpolation) {
    List<Operand> operands = inOrder(Effects.parts(interpolation));
    List<Arguments> parts = new ArrayList<>();
    int start = 0;
    for (List<Expr> part : interpolation.parts()) {
      parts.add(new Arguments(operands.subList(start, start + part.size())));
      start += part.size();
    }
    return new Operands.Interpolation(List.copyOf(parts));
  }

  private Operand environment(Expr.Environment environment) {
    int mark = scope.open();
    int outerLevel = scope.bracesLevel;
    scope.bracesLevel = scope.delegations();
    lines.group(environment.lines(), environment.at(), Position.IGNORED);
    Map<String, Integer> bound = scope.boundSince(mark);
    Integer parents =
        scope.file.delegates ? bound.remove(Delegation.variable(scope.bracesLevel)) : null;
    scope.bracesLevel = outerLevel;
    scope.close(mark);
    int[] slots = new int[bound.size()];
    int index = 0;
    for (int slot : bound.values()) {
      slots[index++] = slot;
    }
    Operand own = new Operands.NewEnvironment(bound.keySet().toArray(new String[0]), slots);
    return parents == null ? own : new Delegation.Child(own, new Places.Local(parents));
  }

  /** Works an operand out now, unless nothing can change it. */
  Operand settle(Operand operand, Expr source) {
    if (operand instanceof Operands.Constant || operand instanceof Operands.Temporary) {
      return operand;
    }
    return new Operands.Temporary(block.store(operand, source.at()), operand.mayBeMany());
  }
}
