package dev.magritte.interpreter;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.CallState;
import dev.magritte.runtime.limit.Unmeasured;

/**
 * A function as JVM methods. They keep their variables in JVM locals and call each other directly.
 *
 * <p>A call returns what a {@link Command}'s does. Where it cannot go on (it must park, has
 * crashed, is out of steps or Java stack, or has met something that only the interpreter does) it
 * returns a suspension that rebuilds the frames which the interpreter would have had.
 *
 * <p>A subclass overrides a method for each number of arguments that it takes. The methods here
 * leave the call to the interpreter. {@code state} is the caller's {@link CallState}.
 */
public class Compiled implements Unmeasured {
  /** Calls with more arguments are left to the interpreter. */
  public static final int MOST_ARGUMENTS = 12;

  /** Stands in for the code of a function that has none. */
  static final Compiled NONE = new Compiled(new Guesses(null), 0);

  /** How many calls it counts as on the Java stack. */
  protected final int weight;

  final Guesses guesses;

  protected Compiled(Guesses guesses, int weight) {
    this.guesses = guesses;
    this.weight = weight;
  }

  public Object call(Proc p, Closure self, long state) {
    return decline(p, self, state);
  }

  public Object call(Proc p, Closure self, long state, Object a) {
    return decline(p, self, state, a);
  }

  public Object call(Proc p, Closure self, long state, Object a, Object b) {
    return decline(p, self, state, a, b);
  }

  public Object call(Proc p, Closure self, long state, Object a, Object b, Object c) {
    return decline(p, self, state, a, b, c);
  }

  public Object callAll(Proc p, Closure self, long state, Object[] args) {
    return switch (args.length) {
      case 0 -> call(p, self, state);
      case 1 -> call(p, self, state, args[0]);
      case 2 -> call(p, self, state, args[0], args[1]);
      case 3 -> call(p, self, state, args[0], args[1], args[2]);
      default -> decline(p, self, state, args);
    };
  }

  /** Returns the code to call for {@code callee}, from this code running for {@code self}. */
  public final Compiled target(Closure self, Closure callee, Proc p, long state) {
    return callee == self && CallState.hasRoom(state, weight) ? this : callee.compiled(p, state);
  }

  private Object decline(Proc p, Closure self, long state, Object... args) {
    if (this != NONE && args.length <= MOST_ARGUMENTS) {
      // The next compilation will know of this number of arguments.
      guesses.miss();
    }
    return self.interpret(p, state, args);
  }
}
