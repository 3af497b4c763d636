package dev.magritte.interpreter.instruction;

import dev.magritte.interpreter.Closure;
import dev.magritte.interpreter.Guesses;
import dev.magritte.interpreter.Operand;
import dev.magritte.interpreter.SeenClasses;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.CallState;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.call.Command;
import dev.magritte.value.Values;
import org.jspecify.annotations.Nullable;

/** Runs a command, and notes for the bytecode tier what it has been given. */
public final class Call implements Computation {
  /** As what has been called: several things, or one that no guess may keep. */
  private static final Object VARIOUS = new Object();

  private final Operand head;
  private final Arguments arguments;
  private final int into;

  // Threads share these without a lock, as they are only ever used for guesses.
  private @Nullable Object callee;
  private @Nullable SeenClasses classes;
  private boolean hasCalledOthers;
  private boolean hasSpread;
  private boolean gathers;
  private int misses;

  public Call(Operand head, Arguments arguments, int into) {
    this.head = head;
    this.arguments = arguments;
    this.into = into;
  }

  public Operand head() {
    return head;
  }

  public Arguments arguments() {
    return arguments;
  }

  @Override
  public int into() {
    return into;
  }

  @Override
  public Object compute(Proc p, Object[] slots) {
    Object called = head.get(p, slots);
    Object[] args = arguments.values(p, slots);
    Closure running = Closure.in(slots);
    if (!running.code().isLibrary()) {
      note(called, args);
      if (!hasCalledOthers && called != running) {
        hasCalledOthers = true;
      }
    }
    long state = CallState.first(p) | (into == OUTPUT ? 0 : CallState.CAPTURED);
    return Callee.invoke(p, state, called, args);
  }

  private void note(Object called, Object[] args) {
    Object kind = kindOf(called);
    if (kind == null) {
      kind = Values.isHostObject(called) ? called.getClass() : VARIOUS;
    }
    if (callee != kind && callee != VARIOUS) {
      callee = callee == null ? kind : VARIOUS;
    }
    if (args.length != arguments.size()) {
      hasSpread = true;
    } else if (args.length > 0) {
      SeenClasses seen = classes != null ? classes : new SeenClasses();
      classes = seen;
      seen.note(args);
    }
  }

  /** Returns what a guess may rely on and keep: a script function's code, or a lasting command. */
  public static @Nullable Object kindOf(@Nullable Object called) {
    if (called instanceof Closure closure) {
      return closure.code().isLibrary() ? closure : closure.code();
    }
    return called instanceof Command command && command.isLasting() ? command : null;
  }

  public boolean hasRun() {
    return callee != null;
  }

  /**
   * Returns the one {@linkplain #kindOf kind}, or class of the host's, that it has called; or null.
   */
  public @Nullable Object usualCallee() {
    return callee == VARIOUS ? null : callee;
  }

  /** Tells whether it has only ever called the very closure that it is in. */
  public boolean isRecursion() {
    return hasRun() && !hasCalledOthers;
  }

  /** Returns an argument's class as {@link SeenClasses#at} does. */
  public @Nullable Class<?> classAt(int position) {
    return classes == null ? null : classes.at(position);
  }

  /** Tells whether an argument has ever given several values, or none. */
  public boolean hasSpread() {
    return hasSpread;
  }

  /** Notes that it is in a substitution, and has had output that it could not return. */
  public void noteGathering() {
    gathers = true;
  }

  public boolean gathers() {
    return gathers;
  }

  public void noteMiss() {
    misses = Math.min(misses + 1, 2 * Guesses.MOST_MISSES);
  }

  /** Tells whether guesses here went on failing after the interpreter had seen why. */
  public boolean defiesGuesses() {
    return misses >= 2 * Guesses.MOST_MISSES;
  }
}
