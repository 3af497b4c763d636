package dev.magritte.runtime.stage;

import dev.magritte.runtime.Proc;
import org.jspecify.annotations.Nullable;

/** Compiled code for what {@link StageRun} does with each value of one generator. */
public abstract class StageLoop {
  /** As a result: the run must return, since its output is not ready. */
  public static final Object BLOCKED = new Object();

  /** As a result: the active stage's call is suspended. */
  public static final Object BUSY = new Object();

  /** How many calls it counts as on the Java stack. */
  protected final int weight;

  protected StageLoop(int weight) {
    this.weight = weight;
  }

  /**
   * Takes values through the stages after {@code stages[from]}, which has a backlog.
   *
   * @return {@link Channel#END} after its last value; null when the slice is nearly over or a stage
   *     has ended; several values that the active stage gave; {@link #BLOCKED}; or {@link #BUSY}
   */
  public abstract @Nullable Object run(Proc p, long state, StageRun run, Stage[] stages, int from);

  /** Keeps the loops for one place in a script. Thread-safe. */
  public interface Cache {
    /** Counts a value, and returns the loop for these stages if they are hot. */
    @Nullable StageLoop find(Proc p, Stage[] stages, int from);
  }
}
