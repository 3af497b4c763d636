package dev.magritte.runtime;

import dev.magritte.common.Limits;
import dev.magritte.value.OverLimit;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The time and the steps that an evaluation has left. */
final class Budget {
  private final Limits limits;
  private boolean timed;
  private long deadline;
  private long stepsLeft;
  private int sinceLook;
  private @Nullable Proc lastRun;

  Budget(Limits limits) {
    this.limits = limits;
    this.stepsLeft = limits.steps();
    Optional<Duration> timeout = limits.timeout();
    if (timeout.isPresent()) {
      allowOnly(timeout.get().toNanos());
    }
  }

  /** Makes a callback draw on the budget of the evaluation that it was called from. */
  void borrowFrom(Budget outer) {
    timed = outer.timed;
    deadline = outer.deadline;
    stepsLeft = outer.stepsLeft;
  }

  void returnTo(Budget outer) {
    outer.stepsLeft = Math.min(outer.stepsLeft, stepsLeft);
  }

  /** Replaces what is left with time for compensations. */
  void allowCleanup(long nanos) {
    stepsLeft = Long.MAX_VALUE;
    allowOnly(nanos);
  }

  private void allowOnly(long nanos) {
    timed = true;
    deadline = System.nanoTime() + Math.min(nanos, Long.MAX_VALUE / 4);
  }

  /** Returns the steps for a turn: a slice, or fewer if that would pass the limit. */
  int allow(int slice) {
    return stepsLeft >= slice ? slice : (int) Math.max(1, stepsLeft + 1);
  }

  void spend(Proc p, int steps) {
    stepsLeft -= steps;
    sinceLook = stepsLeft < 0 ? Integer.MAX_VALUE / 2 : sinceLook + steps;
    if (stepsLeft < 0) {
      lastRun = p;
    }
  }

  /** Makes the running process give way after this step, and the scheduler look around. */
  void endTurn(Proc p) {
    p.fuel = Math.min(p.fuel, 1);
    sinceLook = Integer.MAX_VALUE / 2;
  }

  int sinceLook() {
    return sinceLook;
  }

  long nanosLeft() {
    return timed ? deadline - System.nanoTime() : Long.MAX_VALUE;
  }

  /** Returns the process that used up the steps, if one has. */
  @Nullable Proc culprit() {
    return lastRun;
  }

  /** Returns the limit that has been passed, if any. */
  @Nullable OverLimit look() {
    sinceLook = 0;
    if (stepsLeft < 0) {
      return new OverLimit("step", limits.steps());
    }
    if (nanosLeft() <= 0) {
      return new OverLimit("time", limits.timeout().orElse(Duration.ZERO).toMillis() + " ms");
    }
    return null;
  }
}
