package dev.magritte.interpreter;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.CallState;
import dev.magritte.runtime.call.Callee;

/**
 * A function as JVM methods. They keep their variables in JVM locals and call each other directly.
 *
 * <p>A call returns what a {@link Command}'s does. Where it cannot go on (it must park, has
 * crashed, is out of steps or Java stack, or has met something that only the interpreter does) it
 * returns a suspension that rebuilds the frames which the interpreter would have had.
 *
 * <p>A subclass overrides the one method that fits its clauses; the others lead to that one. {@code
 * state} is a {@link CallState}.
 */
public abstract class Compiled {

  /** As an arity: the subclass overrides {@link #callAll}. */
  public static final int VARIOUS = -1;

  private final int arity;

  protected Compiled(int arity) {
    this.arity = arity;
  }

  public Object call(Proc p, Object callee, long state) {
    return callAll(p, callee, state, Callee.NO_ARGUMENTS);
  }

  public Object call(Proc p, Object callee, long state, Object a) {
    return callAll(p, callee, state, new Object[] {a});
  }

  public Object call(Proc p, Object callee, long state, Object a, Object b) {
    return callAll(p, callee, state, new Object[] {a, b});
  }

  public Object call(Proc p, Object callee, long state, Object a, Object b, Object c) {
    return callAll(p, callee, state, new Object[] {a, b, c});
  }

  public Object callAll(Proc p, Object callee, long state, Object[] args) {
    return switch (args.length == arity ? arity : VARIOUS) {
      case 0 -> call(p, callee, state);
      case 1 -> call(p, callee, state, args[0]);
      case 2 -> call(p, callee, state, args[0], args[1]);
      case 3 -> call(p, callee, state, args[0], args[1], args[2]);
      default -> Callee.later(callee, args);
    };
  }
}
