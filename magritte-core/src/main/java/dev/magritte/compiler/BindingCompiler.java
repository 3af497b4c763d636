package dev.magritte.compiler;

import dev.magritte.common.Location;
import dev.magritte.interpreter.Operand;
import dev.magritte.interpreter.Place;
import dev.magritte.interpreter.instruction.Arguments;
import dev.magritte.interpreter.instruction.Bindings;
import dev.magritte.interpreter.instruction.MemberAccess;
import dev.magritte.interpreter.instruction.Operands;
import dev.magritte.interpreter.instruction.Places;
import dev.magritte.syntax.Expr;
import dev.magritte.syntax.Line;
import java.util.List;

/** Compiles assignments and function definitions. */
final class BindingCompiler {
  private final FunctionScope scope;
  private final BlockBuilder block;
  private final ExprCompiler expressions;

  BindingCompiler(FunctionScope scope, BlockBuilder block, ExprCompiler expressions) {
    this.scope = scope;
    this.block = block;
    this.expressions = expressions;
  }

  void assign(Line.Assignment assignment) {
    List<Expr> targets = assignment.targets();
    Location at = assignment.at();
    Arguments values = expressions.arguments(assignment.values());
    Operands.Counted counted = new Operands.Counted(values, targets.size());
    if (targets.size() == 1) {
      boolean surelyOne = values.size() == 1 && !values.operand(0).mayBeMany();
      assign(targets.get(0), surelyOne ? values.operand(0) : counted, at);
      return;
    }
    int first = scope.newSlot();
    for (int i = 1; i < targets.size(); i++) {
      scope.newSlot();
    }
    block.add(new Bindings.Unpack(first, counted), at);
    for (int i = 0; i < targets.size(); i++) {
      if (targets.get(i) instanceof Expr.Text name) {
        scope.bind(name.value(), first + i);
        publish(name.value(), first + i, at);
      } else {
        assign(targets.get(i), new Operands.Temporary(first + i, false), at);
      }
    }
  }

  /** Defines a run of functions. All their variables exist before any closure is made. */
  void define(List<Definitions.Function> functions) {
    int[] slots = new int[functions.size()];
    for (int i = 0; i < slots.length; i++) {
      Definitions.Function function = functions.get(i);
      if (function.isNew()) {
        slots[i] = scope.newSlot();
        block.add(new Bindings.Declare(slots[i]), function.at());
        scope.bind(function.name(), slots[i]);
      }
    }
    for (int i = 0; i < slots.length; i++) {
      Definitions.Function function = functions.get(i);
      Location at = function.at();
      Operand closure = FunctionCompiler.closure(scope, function.name(), function.clauses(), at);
      if (function.isNew()) {
        block.add(new Bindings.Assign(new Places.Local(slots[i]), closure), at);
        publish(function.name(), slots[i], at);
      } else {
        assign(function.target(), closure, at);
      }
    }
  }

  private void assign(Expr target, Operand value, Location at) {
    if (target instanceof Expr.Text name) {
      int slot = block.store(value, at);
      scope.bind(name.value(), slot);
      publish(name.value(), slot, at);
    } else if (target instanceof Expr.Access access) {
      List<Operand> parts = expressions.inOrder(List.of(access.source(), access.key()));
      block.add(new MemberAccess.Set(parts.get(0), parts.get(1), value), at);
    } else {
      block.add(new Bindings.Assign((Place) ExprCompiler.atom(scope, target), value), at);
    }
  }

  private void publish(String name, int slot, Location at) {
    if (scope.isTopLevel()) {
      block.add(new Bindings.Publish(name, slot), at);
    }
  }
}
