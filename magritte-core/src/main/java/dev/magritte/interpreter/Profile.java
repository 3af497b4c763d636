package dev.magritte.interpreter;

import dev.magritte.runtime.Proc;
import org.jspecify.annotations.Nullable;

/** What the interpreter has seen of a function's calls, and its compiled form once it is hot. */
public final class Profile extends Warmup<Compiled> {
  /** Only a compiled function can run its pipeline as a part of its caller's. */
  private static final int SOONER_WITH_HOT_LOOP = 32;

  private final Tier tier;
  private final SeenClasses arguments = new SeenClasses();

  /** A bit for each number of arguments that it has been called with. */
  private int counts;

  private boolean lendsVariables;
  private boolean hasHotLoop;

  /** Whether one call was enough to make a pipeline hot. */
  private boolean isLongFromStart;

  Profile(Tier tier) {
    this.tier = tier;
  }

  public Tier tier() {
    return tier;
  }

  /** Counts a call, and returns the compiled form if there is one by now. */
  @Nullable Compiled called(Proc p, Closure closure) {
    Compiled code = current();
    int after = p.realm().host().tuning().compileAfter();
    if (isLongFromStart && closure.code().name() == null) {
      // Compiling it would save next to nothing, and make the JVM compile its loops again.
      return code;
    }
    boolean isSooner = hasHotLoop && closure.code().name() != null;
    return code == null
            && isDue(isSooner && after != Integer.MAX_VALUE ? after / SOONER_WITH_HOT_LOOP : after)
        ? compile(guesses -> tier.compile(p, closure, guesses))
        : code;
  }

  /** Notes that a pipeline in the function is hot. */
  void noteHotLoop() {
    hasHotLoop = true;
    isLongFromStart |= uses() <= 1;
  }

  void note(Object[] args, boolean isLibrary) {
    counts |= args.length < Integer.SIZE ? 1 << args.length : 0;
    // The library's code serves every host, and must not keep their classes.
    if (!isLibrary) {
      arguments.note(args);
    }
  }

  public SeenClasses arguments() {
    return arguments;
  }

  public boolean hasRun() {
    return counts != 0;
  }

  public boolean hasBeenCalledWith(int count) {
    return count < Integer.SIZE && (counts & (1 << count)) != 0;
  }

  /** Notes that what it calls has looked for a {@code $name} that may be one of its variables. */
  public void noteLending() {
    lendsVariables = true;
  }

  public boolean lendsVariables() {
    return lendsVariables;
  }

  public boolean isCompiled() {
    return current() != null;
  }
}
