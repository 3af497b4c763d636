package dev.magritte.interpreter.instruction;

import dev.magritte.interpreter.Operand;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.CallState;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.call.Command;
import dev.magritte.value.Many;

/** Runs a command. */
public record Call(Operand head, Arguments arguments, int into) implements Computation {
  @Override
  public Object compute(Proc p, Object[] slots) {
    Object callee = head.get(p, slots);
    long state = CallState.first(p) | (into == OUTPUT ? 0 : CallState.CAPTURED);
    int count = arguments.size();
    if (count == 0 || count > 2 || !(callee instanceof Command command)) {
      return Callee.invoke(p, state, callee, arguments.values(p, slots));
    }
    Object a = arguments.operand(0).get(p, slots);
    if (count == 1) {
      return a instanceof Many ? command.callAll(p, state, Many.all(a)) : command.call(p, state, a);
    }
    Object b = arguments.operand(1).get(p, slots);
    return a instanceof Many || b instanceof Many
        ? command.callAll(p, state, Arguments.flatten(p, a, b))
        : command.call(p, state, a, b);
  }
}
