package dev.magritte.interpreter;

import dev.magritte.runtime.limit.Unmeasured;
import org.jspecify.annotations.Nullable;

/**
 * Counts the uses of some code, and keeps its compiled form once it is hot. Threads share it
 * without a lock: a lost count or a second compilation does no harm.
 *
 * @param <T> the compiled form
 */
abstract class Warmup<T> implements Unmeasured {
  private record Product<T>(@Nullable T code, Guesses guesses) {}

  private int uses;
  private @Nullable Product<T> product;

  /** Returns the compiled form, if there is one that has not turned out to guess badly. */
  final @Nullable T current() {
    Product<T> known = product;
    return known == null || known.guesses.areStale() ? null : known.code;
  }

  /** Counts a use for which there is no compiled form, and tells whether to make one now. */
  final boolean isDue(int usesBeforeCompiling) {
    Product<T> known = product;
    if (known != null) {
      return known.guesses.areStale();
    }
    return usesBeforeCompiling != Integer.MAX_VALUE && uses++ >= usesBeforeCompiling;
  }

  final int uses() {
    return uses;
  }

  interface Compiler<T> {
    @Nullable T compile(Guesses guesses);
  }

  final @Nullable T compile(Compiler<T> compiler) {
    Product<T> known = product;
    Guesses guesses = new Guesses(known == null ? null : known.guesses);
    T code;
    try {
      code = compiler.compile(guesses);
    } catch (LinkageError | RuntimeException refused) {
      // The JVM may forbid new classes, or ASM may be missing. The interpreter does as well.
      assert !(refused instanceof VerifyError || refused instanceof RuntimeException) : refused;
      code = null;
    }
    product = new Product<>(code, guesses);
    return code;
  }
}
