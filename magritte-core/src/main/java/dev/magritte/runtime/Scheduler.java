package dev.magritte.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Runs a realm's processes. It has no thread: each evaluation runs on the thread that asked for it.
 *
 * <p>One lock guards the realm, so scripts have no data races. A thread lets go of it while it is
 * idle, while it is in the host's code, and between time slices if another thread wants it.
 */
public final class Scheduler {
  /** The steps between looks at the clock, the inbox and other threads. */
  private static final int LOOK_AROUND_STEPS = 1024;

  private final ReentrantLock lock = new ReentrantLock(true);
  private final Queue<Runnable> inbox = new ConcurrentLinkedQueue<>();
  private final int slice;
  private final @Nullable SplittableRandom shuffle;
  private @Nullable TreeSet<Timer> timers;

  /** The evaluations that some thread is driving, outermost first. Replaced, never changed. */
  private volatile List<Evaluation> driven = List.of();

  /** The evaluation of the thread that holds the lock. */
  private @Nullable Evaluation active;

  long timersStarted;
  int hostWaits;

  Scheduler(Tuning tuning) {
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
  }

  public void unlock() {
    lock.unlock();
  }

  /**
   * Lets other threads into the realm while a process is in the host's code, which may be waiting
   * for one of them to call back. It must be followed by {@link #reenter}.
   */
  public void stepOut() {
    lock.unlock();
  }

  /** Takes the realm back, and ends the turn early if the evaluation must stop. */
  public void reenter(Proc p) {
    lock.lock();
    active = p.payer;
    if (p.payer.mustStop()) {
      p.payer.budget.endTurn(p);
    }
  }

  /** Wakes the threads that are idle, so that they look again. Any thread may call. */
  void rouse() {
    for (Evaluation evaluation : driven) {
      evaluation.rouse();
    }
  }

  TreeSet<Timer> timers() {
    return timers != null ? timers : (timers = new TreeSet<>());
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
    if (active == null) {
      throw new IllegalStateException("a process was woken outside any evaluation");
    }
    return active;
  }

  /** Runs an evaluation on this thread, until it finishes or pauses. The lock is held. */
  void drive(Evaluation evaluation) {
    Evaluation before = active;
    List<Evaluation> others = driven;
    evaluation.attach(others);
    driven = others.isEmpty() ? List.of(evaluation) : changed(others, evaluation, true);
    active = evaluation;
    try {
      while (!evaluation.finished && !evaluation.isPaused()) {
        if (!runOne(evaluation)) {
          settle(evaluation);
        } else if (evaluation.budget.sinceLook() >= LOOK_AROUND_STEPS) {
          lookAround(evaluation);
        }
      }
    } finally {
      others = driven;
      driven = others.size() == 1 ? List.of() : changed(others, evaluation, false);
      evaluation.detach();
      active = before;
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
    evaluation.budget.spend(p, p.turn(steps));
    evaluation.inTurn--;
    if (observer != null) {
      observer.paused(p);
    }
    return true;
  }

  private void lookAround(Evaluation evaluation) {
    if (lock.hasQueuedThreads()) {
      lock.unlock();
      lock.lock();
    }
    active = evaluation;
    for (Runnable action = inbox.poll(); action != null; action = inbox.poll()) {
      action.run();
    }
    if (timers != null && !timers.isEmpty()) {
      long now = System.nanoTime();
      while (!timers.isEmpty() && timers.first().due - now <= 0) {
        Timer timer = timers.first();
        timer.ring();
        timer.cancel();
      }
    }
    evaluation.checkStop();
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
      if (runOne(outer)) {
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
    return hostWaits > 0 || !inbox.isEmpty();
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
    lock.unlock();
    if (inbox.isEmpty() && !evaluation.isCancelRequested()) {
      LockSupport.parkNanos(this, nanos);
    }
    lock.lock();
    evaluation.idle = false;
    active = evaluation;
  }
}
