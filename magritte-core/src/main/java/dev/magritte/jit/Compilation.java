package dev.magritte.jit;

import dev.magritte.interpreter.Guesses;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What all the code of one hidden class shares while it is written. */
final class Compilation {
  /** The instructions that may be inlined. A class that turns out too big is tried with fewer. */
  private static final int[] INLINE_BUDGETS = {160, 80, 40, 20, 0};

  /** Past this size the JVM would leave a method to its own interpreter. */
  private static final int MOST_BYTES = 7900;

  /** The JVM inlines nothing into a method beyond 8000 bytes in all, so room is left for that. */
  private static final int MOST_BYTES_IF_INLINING = 3000;

  /** The process that found the code hot. What its names mean now is the best guess for later. */
  final Proc sample;

  final Guesses guesses;
  final HiddenClass hiddenClass;
  private int inlineBudget;
  private int deepest;
  private boolean callsHost;

  private Compilation(Proc sample, Guesses guesses, Class<?> base, int inlineBudget) {
    this.sample = sample;
    this.guesses = guesses;
    this.hiddenClass =
        new HiddenClass(base, inlineBudget > 0 ? MOST_BYTES_IF_INLINING : MOST_BYTES);
    this.inlineBudget = inlineBudget;
  }

  /**
   * Returns what {@code writer} makes, or null if its code is too big however little is inlined.
   */
  static <T> @Nullable T attempt(
      Proc sample, Guesses guesses, Class<T> base, Function<Compilation, T> writer) {
    for (int budget : INLINE_BUDGETS) {
      try {
        return writer.apply(new Compilation(sample, guesses, base, budget));
      } catch (RuntimeException failure) {
        // A host may have an older ASM, which lacks that class.
        boolean isAsmsLimit = failure.getClass().getName().endsWith("asm.LimitExceededException");
        if (!(failure instanceof Code.TooBig || isAsmsLimit)) {
          throw failure;
        }
      }
    }
    return null;
  }

  Realm realm() {
    return sample.realm();
  }

  void noteHostCall() {
    callsHost = true;
  }

  /** Tells whether its code so far calls the host's, after which the host's variables are stale. */
  boolean callsHost() {
    return callsHost;
  }

  /** Tells whether it may rely on what has been seen so far. */
  boolean mayGuess() {
    return guesses.areAllowed();
  }

  /** Takes room for a function of this many instructions, if there is any. */
  boolean inline(int size, int depth) {
    if (size > inlineBudget) {
      return false;
    }
    inlineBudget -= size;
    deepest = Math.max(deepest, depth);
    return true;
  }

  /** Returns how many calls the code counts as: those that it has inlined, or its frame's size. */
  int weight() {
    return 1 + Math.max(deepest, hiddenClass.mostLocals() / 32);
  }
}
