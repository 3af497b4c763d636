package dev.magritte.runtime;

import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import dev.magritte.runtime.limit.Unmeasured;
import dev.magritte.runtime.scope.HostReads;
import dev.magritte.runtime.scope.Variables;
import dev.magritte.runtime.thread.Inbox;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What the evaluations of one realm share: its lock, its timers, and what other threads have
 * posted. It has no thread: each evaluation is {@linkplain Driver driven} by the one that asked for
 * it.
 *
 * <p>The lock guards the whole realm, so scripts have no data races. A thread lets go of it while
 * it is idle, while it is in the host's code, and between time slices if another thread wants it.
 */
public final class Scheduler implements Unmeasured, BooleanSupplier {
  /** A host's function may return something large, so memory is checked after this many calls. */
  private static final int HOST_CALLS_PER_LOOK = 32;

  /** It is fair, so that a busy script cannot keep other threads out. */
  private final ReentrantLock lock = new ReentrantLock(true);

  private final Inbox inbox = new Inbox();
  private final HostReads hostReads = new HostReads(this);
  private final int slice;
  private final @Nullable SplittableRandom shuffle;
  private @Nullable TreeSet<Timer> timers;
  private long timersStarted;

  /** Outermost first. The list is replaced, never changed. */
  private volatile List<Driver> drivers = List.of();

  /** The driver of the thread that holds the lock. */
  private @Nullable Driver active;

  private @Nullable Condition quiet;
  private int hostCalls;
  private int hostWaits;

  Scheduler(Tuning tuning, Variables variables) {
    this.slice = tuning.slice();
    this.shuffle = tuning.seed() == 0 ? null : new SplittableRandom(tuning.seed());
    variables.keepReadsIn(hostReads);
  }

  // The lock

  /** Takes the lock, for a thread that wants to read or change the realm from outside. */
  public void lock() {
    lock.lock();
    noteHostChange();
  }

  public void unlock() {
    noteHostChange();
    lock.unlock();
  }

  /** Tells whether this thread is in the realm, and has not stepped out. */
  boolean isInside() {
    return lock.isHeldByCurrentThread();
  }

  @Override
  public boolean getAsBoolean() {
    return isInside();
  }

  void comeBack(Driver driver) {
    lock();
    active = driver;
  }

  void letOthersIn(Driver driver) {
    if (lock.hasQueuedThreads()) {
      unlock();
      lock.lock();
    }
    active = driver;
    noteHostChange();
  }

  /**
   * Notes that the host's variables may have changed. That is so whenever the host's code can have
   * run on this thread, and is assumed after each time slice for the sake of its other threads.
   */
  public void noteHostChange() {
    hostReads.forget();
  }

  // The host's code

  /**
   * Lets other threads into the realm while a process is in the host's code, which may be waiting
   * for one of them to call back. It must be followed by {@link #stepIn} or {@link #reenter}.
   */
  public void stepOut() {
    unlock();
  }

  /** Takes the realm back. If it returns false, {@link #attend} must come before the next line. */
  public boolean stepIn(Proc p) {
    lock();
    Driver driver = driverRunning(p);
    if (driver == null) {
      return true;
    }
    active = driver;
    ringTimers();
    if (hasPosted()) {
      p.endTurn();
    }
    if (++hostCalls % HOST_CALLS_PER_LOOK == 0) {
      p.realm().memory().expectChange();
      if (p.realm().memory().wantsWalk()) {
        return false;
      }
    }
    return !driver.limits().mustStop() && !p.isInterrupted();
  }

  /** Acts on what came up while the host's code ran. The process may start to unwind. */
  public void attend(Proc p) {
    p.evaluation().driver().limits().checkAll();
    Signal interruption = p.nextInterruption();
    if (interruption != null) {
      p.endTurn();
    }
    if (interruption instanceof Signal.Stop && p.isInterruptible()) {
      p.raiseInterruption();
    }
  }

  /** Takes the realm back, for a process whose frames are all on its stack. */
  public void reenter(Proc p) {
    if (!stepIn(p)) {
      attend(p);
    }
  }

  /** A channel may also call the host on behalf of a process that is parked. */
  private @Nullable Driver driverRunning(Proc p) {
    List<Driver> all = drivers;
    for (int i = all.size() - 1; i >= 0; i--) {
      if (all.get(i).running() == p) {
        return all.get(i);
      }
    }
    active = driverOf(Thread.currentThread());
    return null;
  }

  // Other threads

  /** Has {@code action} run under the lock, when an evaluation next looks. Any thread may call. */
  public void post(Runnable action) {
    inbox.add(action);
    rouse();
  }

  boolean hasPosted() {
    return !inbox.isEmpty();
  }

  /** Runs what has been posted, and rings the timers that are due. */
  void runPosted(Realm realm) {
    for (Runnable action = inbox.poll(); action != null; action = inbox.poll()) {
      try {
        action.run();
      } catch (RuntimeException thrown) {
        String reason = "unexpected " + thrown;
        realm.report(new MagritteException(Kind.CRASH, reason, null, List.of(), thrown));
      }
    }
    ringTimers();
  }

  /** Tells whether a process that has used up its slice has to give way to anything here. */
  boolean needsAttention() {
    return shuffle != null || hasPosted() || lock.hasQueuedThreads() || nanosToNextTimer() <= 0;
  }

  /** Wakes the threads that are idle, so that they look again. Any thread may call. */
  void rouse() {
    for (Driver driver : drivers) {
      driver.rouse();
    }
  }

  /** A thread may have ended what another was waiting for, without waking a process. */
  void rouseThoseOver(Driver except) {
    for (Driver other : drivers) {
      if (other != except && other.evaluation().isOver()) {
        other.rouse();
      }
    }
  }

  /** Waits, no longer than this, until no thread is driving an evaluation. The lock is held. */
  void awaitQuiet(long nanos) {
    try {
      for (long left = nanos; left > 0 && !drivers.isEmpty(); ) {
        quiet = quiet != null ? quiet : lock.newCondition();
        left = quiet.awaitNanos(left);
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  void addHostWaits(int change) {
    hostWaits += change;
  }

  boolean canAnythingHappen() {
    for (Driver driver : drivers) {
      if (driver.canGoOn()) {
        return true;
      }
    }
    return hostWaits > 0 || hasPosted();
  }

  // Drivers

  List<Driver> drivers() {
    return drivers;
  }

  /** Returns the innermost driver on a thread, or null. */
  @Nullable Driver driverOf(Thread thread) {
    List<Driver> all = drivers;
    for (int i = all.size() - 1; i >= 0; i--) {
      if (all.get(i).isOn(thread)) {
        return all.get(i);
      }
    }
    return null;
  }

  /** Tells whether the evaluation that started last can only wait for its timers. */
  public boolean isInnermostStuck() {
    Evaluation innermost = drivers.get(drivers.size() - 1).evaluation();
    return innermost.busy() == 0 && !innermost.isOver();
  }

  void add(Driver driver) {
    drivers = drivers.isEmpty() ? List.of(driver) : changed(driver, true);
    active = driver;
  }

  void remove(Driver driver, @Nullable Driver outer) {
    drivers = drivers.size() == 1 ? List.of() : changed(driver, false);
    active = outer;
    if (quiet != null) {
      quiet.signalAll();
    }
    rouse();
  }

  private List<Driver> changed(Driver which, boolean add) {
    List<Driver> copy = new ArrayList<>(drivers);
    if (add) {
      copy.add(which);
    } else {
      copy.remove(which);
    }
    return copy;
  }

  /** Returns the evaluation that is to run a process whose own has finished. */
  Evaluation adopter() {
    if (active != null && !active.evaluation().isFinished()) {
      return active.evaluation();
    } else if (drivers.isEmpty()) {
      throw new IllegalStateException("a process was woken outside any evaluation");
    }
    return drivers.get(drivers.size() - 1).evaluation();
  }

  int nextSlice() {
    return shuffle == null ? slice : 1 + shuffle.nextInt(slice);
  }

  boolean shuffles() {
    return shuffle != null && shuffle.nextBoolean();
  }

  // Timers

  Set<Timer> timers() {
    if (timers == null) {
      timers = new TreeSet<>();
    }
    return timers;
  }

  long nextTimerNumber() {
    return timersStarted++;
  }

  long nanosToNextTimer() {
    return timers == null || timers.isEmpty()
        ? Long.MAX_VALUE
        : timers.first().due - System.nanoTime();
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
}
