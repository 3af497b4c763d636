package dev.magritte.runtime.limit;

import dev.magritte.common.Limits;
import dev.magritte.runtime.thread.Ticker;
import dev.magritte.value.OverLimit;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The time and the steps that an evaluation has left, and then its time for compensations. */
public final class Budget {
  /** The steps between looks at the clock, the memory, the inbox and other threads. */
  public static final int LOOK_AROUND_STEPS = 1024;

  /** Far enough off to be never, near enough for sums not to overflow. */
  private static final long LONGEST = Long.MAX_VALUE / 4;

  /** A shorter limit would be noticeably longer for starting at the end of a tick. */
  private static final long LEAST_NANOS_BY_TICKS = 20_000_000;

  private final Limits limits;
  private boolean timed;
  private long deadline;

  /** While the deadline has not been needed: when it was set, and for how long after that. */
  private Ticker.@Nullable Tick started;

  private long allowed;
  private long stepsLeft;
  private long sinceLook;
  private boolean mustLook;

  /** The budget of the evaluation that this one is a callback of. */
  private @Nullable Budget lender;

  /** What it shares with other threads: its own, or that of the budget which it draws on. */
  private @Nullable Allowance shared;

  private boolean cleaning;
  private long cleanupEnd;

  /** The most time for compensations that one of its callbacks has used up. */
  private long cleanupUsed;

  public Budget(Limits limits) {
    this.limits = limits;
    this.stepsLeft = Math.min(limits.steps(), LONGEST);
    Optional<Duration> timeout = limits.timeout();
    if (timeout.isPresent()) {
      allowed = Math.min(timeout.get().toNanos(), LONGEST);
      started = allowed < LEAST_NANOS_BY_TICKS ? null : Ticker.current();
      deadline = started == null ? System.nanoTime() + allowed : 0;
      timed = true;
    }
  }

  /** Makes a callback draw on the budget of the evaluation that it was called from. */
  public void borrowFrom(Budget outer) {
    lender = outer;
    if (!cleaning) {
      timed = outer.timed;
      deadline = outer.deadline;
      started = outer.started;
      allowed = outer.allowed;
      stepsLeft = outer.stepsLeft;
    }
  }

  /** Returns what other threads can draw on, brought up to date. */
  public Allowance share() {
    if (shared == null || (cleaning && shared.owner != this)) {
      shared = new Allowance(this);
    }
    if (shared.owner == this) {
      if (started != null) {
        nanosLeft();
      }
      shared.update(timed, deadline);
    }
    return shared;
  }

  /** Makes a parallel worker's evaluation draw on the budget of its fan's. */
  public void drawOn(Allowance allowance) {
    shared = allowance;
    started = null;
    timed = allowance.isTimed;
    deadline = allowance.deadline;
    stepsLeft = allowance.spend(0);
  }

  long stepsLeft() {
    return stepsLeft;
  }

  public void giveBack() {
    if (lender != null && cleaning) {
      long used = wholeCleanup() - (cleanupEnd - System.nanoTime());
      lender.cleanupUsed = Math.max(lender.cleanupUsed, used);
    }
    lender = null;
  }

  public void shortenTo(long nanos) {
    deadline = System.nanoTime() + Math.min(Math.min(nanos, LONGEST), nanosLeft());
    timed = true;
  }

  /**
   * Replaces what is left with the next part of the time for compensations, and tells whether there
   * is any. The first part is seven tenths, so that later compensations get a turn after one that
   * never ends. The whole is granted once, and shared with the evaluations that called this one.
   */
  public boolean allowCleanup() {
    long now = System.nanoTime();
    long part = wholeCleanup() / 10;
    if (!cleaning) {
      cleaning = true;
      cleanupEnd = now + wholeCleanup() - cleanupUsed;
      part = Math.max(part, 7 * part - cleanupUsed);
      for (Budget outer = lender; outer != null; outer = outer.lender) {
        if (outer.cleaning && outer.cleanupEnd - cleanupEnd < 0) {
          cleanupEnd = outer.cleanupEnd;
        }
      }
    } else {
      part = Math.max(part, nanosLeft());
    }
    long left = cleanupEnd - now;
    stepsLeft = LONGEST;
    timed = true;
    started = null;
    deadline = now + (left > 0 ? Math.min(part, left) : Math.max(part, 1_000_000));
    return left > 0;
  }

  private long wholeCleanup() {
    return Math.min(limits.cleanupTime().toNanos(), LONGEST);
  }

  /** Gives up the rest of the time for compensations. */
  public void endCleanup() {
    cleanupEnd = System.nanoTime();
  }

  /** Returns the steps for a turn: a slice, or fewer if that would pass the limit. */
  public int allow(int slice) {
    return stepsLeft >= slice ? slice : (int) Math.max(1, stepsLeft + 1);
  }

  public void spend(long steps) {
    stepsLeft -= steps;
    if (shared != null && shared.owner != this && !cleaning && stepsLeft < LONGEST / 2) {
      stepsLeft = shared.spend(steps);
    }
    sinceLook += steps;
    mustLook |= stepsLeft < 0;
    if (lender != null && !cleaning) {
      lender.spend(steps);
    }
  }

  /** Brings the next look nearer, for work that counts against no limit. */
  public void noteWork(int steps) {
    sinceLook += steps;
  }

  public void askForLook() {
    mustLook = true;
  }

  public boolean isLookAskedFor() {
    return mustLook;
  }

  public boolean isOutOfSteps() {
    return stepsLeft < 0;
  }

  public boolean isTimeToLook() {
    return sinceLook >= LOOK_AROUND_STEPS || mustLook;
  }

  /** Returns the steps since the last call. */
  public long takeRecentSteps() {
    long steps = Math.max(0, sinceLook);
    sinceLook = 0;
    mustLook = false;
    return steps;
  }

  public long nanosLeft() {
    if (started != null) {
      deadline = started.latest() + allowed;
      started = null;
    }
    return timed ? deadline - System.nanoTime() : Long.MAX_VALUE;
  }

  public boolean isTimed() {
    return timed;
  }

  /** As {@link #isSpent}, for a budget that may be brand new and so need not read the clock. */
  public boolean isSpentAtStart() {
    return (started == Ticker.peek() && lender == null) ? stepsLeft < 0 : isSpent();
  }

  public boolean isSpent() {
    return stepsLeft < 0 || nanosLeft() <= 0;
  }

  /** Returns the limit that has been passed, given that one has. */
  public OverLimit passed() {
    if (stepsLeft < 0) {
      return new OverLimit("step", limits.steps());
    } else if (cleaning || (lender != null && lender.cleaning) || limits.timeout().isEmpty()) {
      return new OverLimit("cleanup time", limits.cleanupTime().toMillis() + " ms");
    }
    return new OverLimit("time", limits.timeout().get().toMillis() + " ms");
  }
}
