package dev.magritte.runtime.limit;

import java.util.concurrent.atomic.AtomicLong;

/** The time and the steps of one {@link Budget}, as evaluations on other threads draw on them. */
public final class Allowance implements Unmeasured {
  final Budget owner;
  volatile boolean isTimed;
  volatile long deadline;

  private final AtomicLong spent = new AtomicLong();

  /** What the others may spend in all, given what the owner has spent itself. */
  private volatile long ceiling;

  /** What of their steps the owner has counted as its own. */
  private long settled;

  Allowance(Budget owner) {
    this.owner = owner;
  }

  /** Counts steps of another thread's, and returns those that are left. */
  long spend(long steps) {
    return ceiling - spent.addAndGet(steps);
  }

  /** Charges the owner with what the others have spent. Only the owner's thread may call. */
  void update(boolean timed, long until) {
    long total = spent.get();
    owner.spend(total - settled);
    settled = total;
    ceiling = owner.stepsLeft() + total;
    if (timed != isTimed || until != deadline) {
      deadline = until;
      isTimed = timed;
    }
  }
}
