package dev.magritte.runtime;

import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import dev.magritte.value.Cell;
import dev.magritte.value.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Runs a realm's processes. It has no thread: each evaluation runs on the thread that asked for it.
 *
 * <p>One lock guards the realm, so scripts have no data races. A thread lets go of it while it is
 * idle, while it is in the host's code, and between time slices if another thread wants it.
 */
public final class Scheduler {
  /** A host's function may return something large, so memory is checked after this many calls. */
  static final int HOST_CALLS_PER_LOOK = 32;

  /**
   * If unwinding has not made room after this many overflows, the heap is full of something else.
   */
  private static final int MOST_OVERFLOWS = 16;

  private final RealmLock lock;
  private final Inbox inbox = new Inbox();
  private final int slice;
  private final @Nullable SplittableRandom shuffle;
  private @Nullable TreeSet<Timer> timers;

  /** The evaluations that some thread is driving, outermost first. Replaced, never changed. */
  private volatile List<Evaluation> driven = List.of();

  /** The evaluation of the thread that holds the lock. */
  private @Nullable Evaluation active;

  private @Nullable Condition quiet;
  private int hostCalls;

  /** The variables that have kept what they last read from the host's map. */
  private @Nullable List<Cell> remembering;

  long timersStarted;
  int hostWaits;

  Scheduler(Tuning tuning, RealmLock lock) {
    this.lock = lock;
    this.slice = tuning.slice();
    this.shuffle = tuning.seed() == 0 ? null : new SplittableRandom(tuning.seed());
  }

  /** Has {@code action} run under the lock, when an evaluation next looks. Any thread may call. */
  public void post(Runnable action) {
    inbox.add(action);
    rouse();
  }

  /** Takes the lock, for a thread that wants to read or change the realm from outside. */
  public void lock() {
    lock.lock();
    noteHostChange();
  }

  /**
   * Notes that the host's variables may have changed. That is so whenever the host's code can have
   * run on this thread, and is assumed every thousand steps or so for the sake of its other
   * threads.
   */
  public void noteHostChange() {
    if (remembering != null && !remembering.isEmpty()) {
      for (Cell cell : remembering) {
        cell.forget();
      }
      remembering.clear();
    }
  }

  void forgetOnHostChange(Cell cell) {
    if (remembering == null) {
      remembering = new ArrayList<>();
    }
    remembering.add(cell);
  }

  public void unlock() {
    noteHostChange();
    lock.unlock();
  }

  /**
   * Lets other threads into the realm while a process is in the host's code, which may be waiting
   * for one of them to call back. It must be followed by {@link #reenter}.
   */
  public void stepOut() {
    unlock();
  }

  /** Takes the realm back. If the evaluation must stop, the process starts to unwind. */
  public void reenter(Proc p) {
    lock();
    Evaluation evaluation = p.payer;
    active = evaluation.finished ? active : evaluation;
    if (evaluation.watch.running != p) {
      return;
    }
    ringTimers();
    if (++hostCalls % HOST_CALLS_PER_LOOK == 0) {
      evaluation.realm.memory.expectChange();
      evaluation.checkLimits();
    } else if (evaluation.mustStop()) {
      evaluation.checkStop();
    }
    Signal interruption = p.nextInterruption();
    if (interruption != null || !inbox.isEmpty()) {
      evaluation.budget.endTurn(p);
    }
    if (interruption instanceof Signal.Stop && p.isInterruptible()) {
      p.raiseInterruption();
    }
  }

  /** Tells whether this thread is in the realm, and has not stepped out. */
  boolean isInside() {
    return lock.isHeldByCurrentThread();
  }

  boolean isDrivenHere() {
    for (Evaluation evaluation : driven) {
      if (evaluation.isDrivenBy(Thread.currentThread())) {
        return true;
      }
    }
    return false;
  }

  /** Waits, no longer than this, until no thread is driving an evaluation. The lock is held. */
  void awaitQuiet(long nanos) {
    try {
      for (long left = nanos; left > 0 && !driven.isEmpty(); ) {
        quiet = quiet != null ? quiet : lock.newCondition();
        left = quiet.awaitNanos(left);
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Wakes the threads that are idle, so that they look again. Any thread may call. */
  void rouse() {
    for (Evaluation evaluation : driven) {
      evaluation.rouse();
    }
  }

  Set<Timer> timers() {
    if (timers == null) {
      timers = new TreeSet<>();
    }
    return timers;
  }

  List<Evaluation> driven() {
    return driven;
  }

  boolean shuffles() {
    return shuffle != null && shuffle.nextBoolean();
  }

  /** Returns the evaluation that is to run a process whose own has finished. */
  Evaluation adopter(Proc orphan) {
    if (orphan.errands > 0 && !orphan.payer.finished) {
      return orphan.payer;
    }
    if (active != null && !active.finished) {
      return active;
    } else if (driven.isEmpty()) {
      throw new IllegalStateException("a process was woken outside any evaluation");
    }
    return driven.get(driven.size() - 1);
  }

  /** Runs an evaluation on this thread, until it finishes or pauses. The lock is held. */
  void drive(Evaluation evaluation) {
    List<Evaluation> others = driven;
    driven = others.isEmpty() ? List.of(evaluation) : changed(others, evaluation, true);
    active = evaluation;
    Work.Meter outerMeter = Work.measureWith(evaluation.watch);
    try {
      evaluation.attach(others);
      int overflows = 0;
      while (!evaluation.finished && !evaluation.isPaused()) {
        try {
          if (!runOne(evaluation)) {
            settle(evaluation);
          } else if (evaluation.budget.isTimeToLook()) {
            lookAround(evaluation);
          }
        } catch (OutOfMemoryError full) {
          Memory.makeRoomAfter(full);
          if (++overflows > MOST_OVERFLOWS) {
            throw full;
          }
          evaluation.heapOverflowed = true;
        }
      }
    } finally {
      others = driven;
      driven = others.size() == 1 ? List.of() : changed(others, evaluation, false);
      active = evaluation.outer();
      evaluation.detach();
      Work.measureWith(outerMeter);
      if (quiet != null) {
        quiet.signalAll();
      }
      rouse();
    }
  }

  private static List<Evaluation> changed(List<Evaluation> list, Evaluation which, boolean add) {
    List<Evaluation> copy = new ArrayList<>(list);
    if (add) {
      copy.add(which);
    } else {
      copy.remove(which);
    }
    return copy;
  }

  private boolean runOne(Evaluation evaluation) {
    Proc p = evaluation.dequeue();
    if (p == null) {
      return false;
    }
    Observer observer = evaluation.realm.observer;
    if (observer != null) {
      observer.running(p);
    }
    int steps = evaluation.budget.allow(shuffle == null ? slice : 1 + shuffle.nextInt(slice));
    evaluation.inTurn++;
    Proc suspended = evaluation.watch.running;
    evaluation.watch.running = p;
    evaluation.budget.spend(p, Turns.take(p, steps));
    evaluation.watch.running = suspended;
    evaluation.inTurn--;
    if (observer != null) {
      observer.paused(p);
    }
    return true;
  }

  private void lookAround(Evaluation evaluation) {
    if (lock.hasQueuedThreads()) {
      unlock();
      lock.lock();
    }
    active = evaluation;
    noteHostChange();
    for (Runnable action = inbox.poll(); action != null; action = inbox.poll()) {
      try {
        action.run();
      } catch (RuntimeException thrown) {
        String reason = "unexpected " + thrown;
        evaluation.realm.report(new MagritteException(Kind.CRASH, reason, null, List.of(), thrown));
      }
    }
    ringTimers();
    evaluation.checkLimits();
  }

  void ringTimers() {
    if (timers != null && !timers.isEmpty()) {
      long now = System.nanoTime();
      while (!timers.isEmpty() && timers.first().due - now <= 0) {
        Timer timer = timers.first();
        timer.ring();
        timer.cancel();
      }
    }
  }

  /** Decides what happens when an evaluation has no process to run. */
  private void settle(Evaluation evaluation) {
    if (evaluation.tryToFinish()) {
      return;
    }
    lookAround(evaluation);
    if (evaluation.hasReady() || evaluation.isPaused() || evaluation.tryToFinish()) {
      return;
    }
    // A callback may need a process of the evaluation that it was called from.
    for (Evaluation outer = evaluation.outer(); outer != null; outer = outer.outer()) {
      Work.measureWith(outer.watch);
      boolean ran = runOne(outer);
      Work.measureWith(evaluation.watch);
      if (ran) {
        if (outer.mustStop()) {
          outer.checkStop();
        }
        return;
      }
    }
    if (anythingCanHappen()) {
      idle(evaluation);
    } else {
      evaluation.stuck();
    }
  }

  private boolean anythingCanHappen() {
    for (Evaluation evaluation : driven) {
      // This thread's outer evaluations are in the middle of a turn that waits for the inner one.
      int held = evaluation.isDrivenBy(Thread.currentThread()) ? evaluation.inTurn : 0;
      if (evaluation.busy > held) {
        return true;
      }
    }
    return hostWaits > 0 || !inbox.isEmpty() || lock.awaitsOtherThread();
  }

  private void idle(Evaluation evaluation) {
    long nanos = evaluation.budget.nanosLeft();
    if (timers != null && !timers.isEmpty()) {
      nanos = Math.min(nanos, timers.first().due - System.nanoTime());
    }
    for (Evaluation other : driven) {
      // This thread may have ended what another was waiting for, without waking a process.
      if (other != evaluation && other.isOver()) {
        other.rouse();
      }
    }
    evaluation.idle = true;
    unlock();
    if (inbox.isEmpty() && !evaluation.isCancelRequested()) {
      LockSupport.parkNanos(this, nanos);
    }
    lock();
    evaluation.idle = false;
    active = evaluation;
  }
}
