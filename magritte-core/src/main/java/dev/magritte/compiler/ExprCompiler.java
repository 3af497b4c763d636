package dev.magritte.compiler;

import dev.magritte.interpreter.Arguments;
import dev.magritte.interpreter.Bindings;
import dev.magritte.interpreter.Call;
import dev.magritte.interpreter.Flow;
import dev.magritte.interpreter.Members;
import dev.magritte.interpreter.Operand;
import dev.magritte.interpreter.Operands;
import dev.magritte.syntax.Expr;
import dev.magritte.syntax.Line;
import dev.magritte.value.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Compiles expressions to operands. The parts that run lines, and so may park, become instructions
 * ahead of the one that uses them, and leave their values in temporaries.
 */
final class ExprCompiler {
  private final FunctionScope scope;
  private final BlockBuilder block;
  private final LineCompiler lines;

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

  Call call(Line.Command command, int into) {
    List<Expr> words = command.words();
    List<Expr> rest = words.subList(1, words.size());
    Expr first = words.get(0);
    Operand head;
    if (first instanceof Expr.Text word && word.bare()) {
      head =
          scope.isBoundInText(word.value())
              ? scope.lexical(word.value(), word.at())
              : scope.file.command(word.value(), word.at());
    } else {
      head = first instanceof Expr.Access access ? method(access) : operand(first);
      head = Effects.lastThatRuns(rest) >= 0 ? settle(head, first) : head;
    }
    return new Call(head, arguments(rest), into);
  }

  Arguments arguments(List<Expr> exprs) {
    return new Arguments(inOrder(exprs));
  }

  /** Compiles expressions so that each is worked out before a later one can change its value. */
  List<Operand> inOrder(List<Expr> exprs) {
    int last = Effects.lastThatRuns(exprs);
    List<Operand> operands = new ArrayList<>(exprs.size());
    for (Expr expr : exprs) {
      Operand operand = operand(expr);
      operands.add(operands.size() < last ? settle(operand, expr) : operand);
    }
    return operands;
  }

  Operand operand(Expr expr) {
    if (expr instanceof Expr.Substitution substitution) {
      return substitution(substitution);
    } else if (expr instanceof Expr.Lambda lambda) {
      return FunctionCompiler.closure(scope, "lambda", lambda.clauses(), lambda.at());
    } else if (expr instanceof Expr.Vector vector) {
      return vector(arguments(vector.elements()));
    } else if (expr instanceof Expr.Access access) {
      List<Operand> parts = inOrder(List.of(access.source(), access.key()));
      return new Members.Read(parts.get(0), parts.get(1), access.at());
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

  private Operand method(Expr.Access access) {
    List<Operand> parts = inOrder(List.of(access.source(), access.key()));
    return new Members.Method(parts.get(0), parts.get(1), access.at());
  }

  private Operand substitution(Expr.Substitution substitution) {
    List<Line> body = substitution.lines();
    int slot = scope.newSlot();
    if (body.size() == 1
        && body.get(0) instanceof Line.Command command
        && !Effects.mayOutput(command.words())) {
      block.add(call(command, slot), command.at());
    } else {
      Flow.Substitute substitute = new Flow.Substitute(lines.nested(body, substitution.at()), slot);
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
    List<Expr> all = new ArrayList<>();
    for (List<Expr> part : interpolation.parts()) {
      all.addAll(part);
    }
    List<Operand> operands = inOrder(all);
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
    lines.group(environment.lines(), environment.at(), Position.IGNORED);
    Map<String, Integer> bound = scope.boundSince(mark);
    scope.close(mark);
    int[] slots = new int[bound.size()];
    int index = 0;
    for (int slot : bound.values()) {
      slots[index++] = slot;
    }
    return new Operands.NewEnvironment(bound.keySet().toArray(new String[0]), slots);
  }

  /** Works an operand out now, unless nothing can change it. */
  private Operand settle(Operand operand, Expr source) {
    if (operand instanceof Operands.Constant || operand instanceof Operands.Temporary) {
      return operand;
    }
    int slot = scope.newSlot();
    block.add(new Bindings.Store(slot, operand), source.at());
    return new Operands.Temporary(slot, operand.mayBeMany());
  }
}
