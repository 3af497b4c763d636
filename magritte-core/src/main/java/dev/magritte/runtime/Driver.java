package dev.magritte.runtime;

import dev.magritte.common.MagritteException.Kind;
import dev.magritte.runtime.limit.Budget;
import dev.magritte.runtime.limit.Memory;
import dev.magritte.runtime.thread.Hold;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Work;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Gives an evaluation's processes their turns on one thread, until it finishes or pauses. */
final class Driver {
  /** Each callback from the host into a script uses the Java stack, so their nesting is bounded. */
  private static final int MOST_NESTING = 64;

  /** If unwinding has made no room after this many overflows, the heap is full of other things. */
  private static final int MOST_OVERFLOWS = 16;

  private final Evaluation evaluation;
  private final Scheduler scheduler;
  private final Budget budget;
  private final LimitChecks limits;
  private final Thread thread;
  private final Hold hold;

  /** The driver on this thread whose process has called the host, which has called back. */
  private final @Nullable Driver outer;

  private final int nesting;
  private final int outerTurns;

  /** More than one turn is under way if a callback runs the processes of this evaluation. */
  private int turns;

  private @Nullable Proc running;
  private @Nullable Proc lastRun;

  /** What the running process was allowed, less the steps that have been counted already. */
  private int stepsGranted;

  private int namesVersion;
  private boolean paused;
  private volatile boolean idle;

  Driver(Evaluation evaluation, Hold hold, @Nullable Driver outer) {
    this.evaluation = evaluation;
    this.scheduler = evaluation.realm().scheduler();
    this.hold = hold;
    this.thread = hold.thread();
    this.budget = evaluation.budget();
    this.namesVersion = evaluation.realm().namesVersion();
    this.limits = new LimitChecks(evaluation, this);
    this.outer = outer;
    this.nesting = outer == null ? 0 : outer.nesting + 1;
    this.outerTurns = outer == null ? 0 : outer.outerTurns + outer.turns;
  }

  Evaluation evaluation() {
    return evaluation;
  }

  Hold hold() {
    return hold;
  }

  LimitChecks limits() {
    return limits;
  }

  /** Returns the process whose turn it is. */
  @Nullable Proc running() {
    return running;
  }

  /** Returns the process that is running or has used up the steps, if there is one. */
  @Nullable Proc culprit() {
    return running == null && budget.isOutOfSteps() ? lastRun : running;
  }

  int stackLevels() {
    return outerTurns + turns - 1;
  }

  @SuppressWarnings("ReferenceEquality") // A thread is its identity.
  boolean isOn(Thread candidate) {
    return thread == candidate;
  }

  boolean isCancelRequested() {
    return evaluation.isCancelRequested()
        || (outer != null && evaluation.isRunning() && outer.isCancelRequested());
  }

  /** Tells whether a top-level name may have changed its meaning since this was last asked. */
  boolean noticesNewNames() {
    int known = namesVersion;
    namesVersion = evaluation.realm().namesVersion();
    return namesVersion != known;
  }

  void pause() {
    paused = true;
  }

  /** Has the thread look around, be it idle or in the host's code. Any thread may call. */
  void rouse() {
    hold.disturb();
    if (idle) {
      LockSupport.unpark(thread);
    }
  }

  /** Hears that a process has become ready, which a callback that is idle may have to run. */
  void noteReady() {
    if (idle || (turns > 0 && !isOn(Thread.currentThread()))) {
      scheduler.rouse();
    }
  }

  void drive() {
    scheduler.add(this);
    driveFrom(null);
  }

  /** Takes a process that is running already, as if it had given it a whole slice. */
  void takeOverTurn(Proc p) {
    scheduler.add(this);
    running = p;
    stepsGranted = evaluation.realm().host().tuning().slice();
    turns++;
    p.beginTurn(this, p.stepsLeft());
  }

  /** Goes on after {@link #takeOverTurn}, once the process's call has returned. */
  void finishDeferred(Object returned) {
    driveFrom(returned);
  }

  private void driveFrom(@Nullable Object returned) {
    Work.Meter outerMeter = Work.measureWith(limits);
    try {
      if (returned == null) {
        begin();
      }
      int overflows = 0;
      while (!evaluation.isFinished() && !paused) {
        try {
          Object unfinished = returned;
          returned = null;
          if (unfinished != null) {
            finishTurn(Objects.requireNonNull(running), unfinished);
            running = null;
          } else if (!runOne()) {
            settle();
            continue;
          }
          if (budget.isTimeToLook()) {
            lookAround();
          }
        } catch (OutOfMemoryError full) {
          Memory.makeRoomAfter(full);
          if (++overflows > MOST_OVERFLOWS) {
            throw full;
          }
          limits.noteHeapOverflow();
        }
      }
    } finally {
      budget.giveBack();
      limits.restoreInterrupt();
      Work.measureWith(outerMeter);
      scheduler.remove(this, outer);
      evaluation.noteUndriven();
    }
  }

  private void begin() {
    if (outer != null) {
      budget.borrowFrom(outer.budget);
      if (nesting > MOST_NESTING && evaluation.isRunning()) {
        String reason = new OverLimit("callback depth", MOST_NESTING).reason();
        evaluation.stop(outer.evaluation.error(Kind.LIMIT, reason));
      }
    }
    if (budget.isTimed() || outer != null) {
      hold.checked(budget.isTimed() || scheduler.nanosToNextTimer() != Long.MAX_VALUE);
    }
    if (isCancelRequested() || thread.isInterrupted() || budget.isSpentAtStart()) {
      limits.checkStop();
    }
  }

  private boolean runOne() {
    Proc p = evaluation.ready().poll();
    if (p == null) {
      return false;
    }
    Observer[] observers = evaluation.realm().observers();
    for (Observer observer : observers) {
      observer.running(p);
    }
    Proc suspended = running;
    int suspendedSteps = stepsGranted;
    running = p;
    stepsGranted = budget.allow(p.isMidLine() ? 1 : scheduler.nextSlice());
    turns++;
    p.beginTurn(this, stepsGranted);
    finishTurn(p, null);
    running = suspended;
    stepsGranted = suspendedSteps;
    for (Observer observer : observers) {
      observer.paused(p);
    }
    return true;
  }

  private void finishTurn(Proc p, @Nullable Object returned) {
    int rounds = p.finishTurn(returned);
    turns--;
    int steps = stepsGranted - p.stepsLeft();
    budget.spend(steps);
    budget.noteWork(Math.max(0, rounds - steps));
    lastRun = p;
  }

  /** Takes back steps that the running process was allowed. */
  void shortenTurn(int unused) {
    stepsGranted -= unused;
  }

  /**
   * Returns the steps of another slice for the running process, or 0 if anything else needs seeing
   * to. So code that is busy alone need not leave the Java stack at the end of each slice.
   */
  int extendTurn(int stepsLeft) {
    budget.spend(stepsGranted - stepsLeft);
    stepsGranted = stepsLeft;
    if (budget.isLookAskedFor()
        || evaluation.ready().peek() != null
        || paused
        || evaluation.realm().isObserved()
        || scheduler.needsAttention()
        || limits.needsCheck()) {
      budget.askForLook();
      return 0;
    }
    scheduler.noteHostChange();
    yieldCarrier();
    stepsGranted = budget.allow(scheduler.nextSlice());
    return stepsGranted;
  }

  private void lookAround() {
    Proc next = evaluation.ready().peek();
    if (next == null || !next.isMidLine()) {
      scheduler.letOthersIn();
      yieldCarrier();
    }
    scheduler.runPosted(evaluation.realm());
    limits.checkAll();
  }

  /** Nothing preempts a virtual thread, so a busy one would keep its carrier from all others. */
  @SuppressWarnings("ThreadPriorityCheck") // Yielding is the only way to let them have it.
  private void yieldCarrier() {
    if (thread.getClass().getName().equals("java.lang.VirtualThread")) {
      Thread.yield();
    }
  }

  /** Decides what happens when there is no process to run. */
  private void settle() {
    if (tryToFinish()) {
      return;
    }
    lookAround();
    if (evaluation.ready().peek() != null || paused || tryToFinish() || runOneOfOuter()) {
      return;
    }
    if (scheduler.canAnythingHappen()) {
      idle();
    } else {
      evaluation.stopAsStuck();
    }
  }

  private boolean tryToFinish() {
    if (!evaluation.isOver()) {
      return false;
    }
    limits.checkAtEnd(hold.hostCalls());
    if (!evaluation.isOver()) {
      return false;
    }
    evaluation.conclude();
    return true;
  }

  /** A callback may need a process of the evaluation that it was called from. */
  private boolean runOneOfOuter() {
    for (Driver caller = outer; caller != null; caller = caller.outer) {
      Work.measureWith(caller.limits);
      boolean ran = caller.runOne();
      Work.measureWith(limits);
      if (ran) {
        if (caller.limits.mustStop()) {
          caller.limits.checkStop();
        }
        return true;
      }
    }
    return false;
  }

  /** Tells whether the evaluation can go on while the calling thread waits. */
  boolean canGoOn() {
    // This thread's outer evaluations are in the middle of a turn that waits for the inner one.
    return evaluation.busy() > (isOn(Thread.currentThread()) ? turns : 0);
  }

  private void idle() {
    scheduler.rouseThoseOver(this);
    idle = true;
    if (scheduler.hasPosted() || isCancelRequested()) {
      scheduler.park(0);
    } else {
      scheduler.timers(evaluation.realm().host()).sleep(budget.nanosLeft());
    }
    idle = false;
    // Another thread may have woken a process meanwhile, which would run before any look.
    limits.checkStop();
  }
}
