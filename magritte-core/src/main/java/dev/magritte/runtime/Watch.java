package dev.magritte.runtime;

import dev.magritte.value.OverLimit;
import dev.magritte.value.Work;
import org.jspecify.annotations.Nullable;

/** Holds an evaluation to its limits in the middle of a step, where the scheduler cannot. */
final class Watch implements Work.Meter {
  static final int UNITS_PER_STEP = 64;

  /** Less than this is not worth a look at the heap by itself. */
  private static final int LARGE_BYTES = 1 << 16;

  private final Evaluation evaluation;
  private long lastHeld;

  /** The process whose turn it is. */
  @Nullable Proc running;

  Watch(Evaluation evaluation) {
    this.evaluation = evaluation;
  }

  @Override
  public void spend(long units) {
    Proc p = current();
    if (p == null) {
      return;
    }
    long steps = units / UNITS_PER_STEP;
    int ofThisTurn = (int) Math.min(steps, p.fuel - 1L);
    p.fuel -= ofThisTurn;
    Budget budget = evaluation.budget;
    budget.spend(p, steps - ofThisTurn);
    if (budget.isTimeToLook()) {
      evaluation.realm.scheduler.ringTimers();
      evaluation.checkLimits();
      // The inbox and other threads come next, when the step is over.
      budget.endTurn(p);
      if (p.nextInterruption() != null) {
        throw new Halt();
      }
    }
  }

  @Override
  public void hold(long bytes) {
    Proc p = current();
    if (p == null) {
      return;
    }
    // A loop reports its growing total again and again.
    long added = bytes > lastHeld && bytes - lastHeld < LARGE_BYTES ? bytes - lastHeld : bytes;
    lastHeld = bytes;
    Memory memory = evaluation.realm.memory;
    OverLimit passed = bytes < LARGE_BYTES ? null : memory.check(evaluation, bytes);
    if (passed != null) {
      throw passed;
    }
    memory.announce(added);
  }

  /** Returns the running process, unless the work is that of a host's code which it has called. */
  private @Nullable Proc current() {
    return running != null && running.fuel > 0 && evaluation.realm.scheduler.isInside()
        ? running
        : null;
  }
}
