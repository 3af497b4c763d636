package dev.magritte.interpreter;

import dev.magritte.runtime.Realm;
import org.jspecify.annotations.Nullable;

/**
 * Counts a function's calls, and keeps its compiled form once it is hot. Threads share it without a
 * lock: a lost count or a second compilation does no harm.
 */
public final class Profile {
  private final Tier tier;
  private int calls;
  private boolean tried;
  private Tier.@Nullable Product product;

  Profile(Tier tier) {
    this.tier = tier;
  }

  /** Counts a call, and returns the compiled form if there is one by now. */
  Tier.@Nullable Product called(Closure closure, Realm realm) {
    if (!tried && calls++ >= realm.host().tuning().compileAfter()) {
      tried = true;
      try {
        product = tier.compile(closure);
      } catch (LinkageError | RuntimeException refused) {
        // The JVM may forbid new classes, or ASM may be missing. The interpreter does as well.
        product = null;
      }
    }
    return product;
  }

  public boolean isCompiled() {
    return product != null;
  }
}
