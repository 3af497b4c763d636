package dev.magritte.formula;

import dev.magritte.common.Limits;
import dev.magritte.runtime.Host;
import dev.magritte.runtime.Variables;
import dev.magritte.syntax.Line;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A script that may do nothing but compute, as a rule does. For such a script, compiling it and
 * starting a process cost far more than its work, so it is first tried straight from its syntax.
 *
 * <p>A try changes no variable. If it meets a crash, much work or a name that stands for more than
 * a primitive, it is dropped and the script runs as any other. So errors have one definition.
 */
public final class Formula {
  private static final int MOST_MISSES = 16;
  private static final int AMPLE_STEPS = 10_000;

  private final List<Line> lines;

  /** Without members there are no getters, and so no readings to keep. */
  private final boolean readsMembers;

  /** The tries in a row that were dropped. Threads share it, and a lost count does no harm. */
  private int misses;

  private Formula(List<Line> lines, boolean readsMembers) {
    this.lines = lines;
    this.readsMembers = readsMembers;
  }

  /** Returns a script as a formula, or null if its text shows that it is none. */
  public static @Nullable Formula of(List<Line> lines) {
    Shape shape = new Shape();
    return shape.fits(lines) ? new Formula(lines, shape.readsMembers()) : null;
  }

  /** Tells whether these limits are so wide that no formula could pass them unnoticed. */
  public static boolean isSafeUnder(Limits limits) {
    Optional<Duration> timeout = limits.timeout();
    return limits.steps() >= AMPLE_STEPS
        && limits.callDepth() >= Shape.MOST_NODES
        && (timeout.isEmpty() || timeout.get().toMillis() > 0);
  }

  /** Tells whether a getter's time, and the steps of any script that it calls, can go uncounted. */
  public static boolean mayCallGettersUnder(Limits limits) {
    return limits.steps() == Long.MAX_VALUE && limits.timeout().isEmpty();
  }

  public List<Line> lines() {
    return lines;
  }

  /**
   * Tries the script with these variables, unless it has failed too often. The gate is null if
   * getters need a process.
   */
  public @Nullable Calculation calculate(Host host, Variables variables, @Nullable Gate gate) {
    if (misses >= MOST_MISSES) {
      return null;
    }
    Calculation calculation = new Calculation(host, variables, readsMembers ? gate : null);
    calculation.run(lines);
    if (calculation.isDropped()) {
      misses++;
    } else if (misses != 0) {
      misses = 0;
    }
    return calculation;
  }
}
