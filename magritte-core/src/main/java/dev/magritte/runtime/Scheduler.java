package dev.magritte.runtime;

import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import dev.magritte.runtime.limit.Unmeasured;
import dev.magritte.runtime.scope.HostReads;
import dev.magritte.runtime.scope.Variables;
import dev.magritte.runtime.thread.Hold;
import dev.magritte.runtime.thread.Inbox;
import dev.magritte.runtime.thread.OutOfLine;
import dev.magritte.runtime.thread.RealmLock;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * What the evaluations of one realm share: its lock, its timers, and what other threads have
 * posted. It has no thread: each evaluation is {@linkplain Driver driven} by the one that asked for
 * it.
 *
 * <p>The {@linkplain RealmLock lock} guards the whole realm, so scripts have no data races.
 */
public final class Scheduler implements Unmeasured, HostReads {
  /** A host's function may return something large, so memory is checked after this many calls. */
  static final int HOST_CALLS_PER_LOOK = 32;

  private static final long QUIET_LOOK_NANOS = 200_000;

  private final RealmLock lock = new RealmLock();

  private final Inbox inbox = new Inbox();

  private final int slice;
  private final @Nullable SplittableRandom shuffle;
  private @Nullable Timers timers;

  /** How often {@link PendingWakeup#work} has been called, and how much of that has not ended. */
  int workStarted;

  int workUnderWay;

  /** Outermost first, or null for none. The list is replaced, never changed. */
  private volatile @Nullable List<Driver> drivers;

  /** The driver of the thread that holds the lock. */
  private @Nullable Driver active;

  /** The {@link #epoch} for the thread that is inside. */
  private long hostChanges;

  private int hostWaits;

  /** The call that is running without an evaluation, which needs one before another may enter. */
  private @Nullable DeferredEvaluation deferred;

  Scheduler(Tuning tuning, Variables variables) {
    this.slice = tuning.slice();
    this.shuffle = tuning.seed() == 0 ? null : new SplittableRandom(tuning.seed());
    variables.keepReadsIn(this);
  }

  // The lock

  /** Takes the lock, for a thread that wants to read or change the realm from outside. */
  public void lock() {
    lock.lock(true);
    noteEntry();
  }

  /** Takes the lock to run an evaluation, which waits for those that are running. */
  public void lockToRun() {
    lock.lock(false);
    noteEntry();
  }

  /** As {@link #lockToRun}, but gives up and returns false if the waiting thread is interrupted. */
  public boolean tryLockToRun() {
    boolean isLocked = lock.lockUnlessInterrupted();
    if (isLocked) {
      noteEntry();
    }
    return isLocked;
  }

  /** As {@link #lockToRun}, for an evaluation that lets others in between its time slices. */
  public void lockToRunJob() {
    lock.lock(false).takeTurns();
    noteEntry();
  }

  private void noteEntry() {
    if (deferred != null) {
      deferred.begin();
    }
    noteHostChange();
  }

  void defer(@Nullable DeferredEvaluation call) {
    deferred = call;
  }

  boolean isFree() {
    return lock.isFree();
  }

  public void unlock() {
    noteHostChange();
    lock.unlock();
  }

  Hold hold() {
    return lock.held();
  }

  /** Tells whether this thread is in the realm, and has not stepped out. */
  boolean isInside() {
    return lock.inside() != null;
  }

  /** Lets all other threads in while this one is parked, for no longer than this. */
  void park(long nanos) {
    Hold hold = lock.release();
    LockSupport.parkNanos(this, nanos);
    lock.takeBack(hold);
    comeBack();
  }

  void letOthersIn() {
    if (lock.isWanted()) {
      lock.giveWay();
    }
    comeBack();
  }

  private void comeBack() {
    active = driverOf(Thread.currentThread());
    noteHostChange();
  }

  /**
   * Notes that the host's variables may have changed. That is so whenever the host's code can have
   * run on this thread, and is assumed after each time slice for the sake of its other threads.
   */
  public void noteHostChange() {
    hostChanges++;
  }

  @Override
  public long epoch() {
    return isInside() ? hostChanges : NEVER;
  }

  @Override
  public long epochInside() {
    return hostChanges;
  }

  // The host's code

  /**
   * Notes that a process goes into the host's code, which may wait for another thread to call back.
   * It must be followed by {@link #stepIn} or {@link #reenter}.
   */
  public void stepOut() {
    lock.held().stepOut();
  }

  /** Comes back. If it returns false, {@link #attend} must come before the process's next line. */
  public boolean stepIn(Proc p) {
    Hold hold = lock.steppedOutOf();
    boolean mayHaveGrown = hold.hostCalls() % HOST_CALLS_PER_LOOK == HOST_CALLS_PER_LOOK - 1;
    if (hold.stepIn() && !mayHaveGrown) {
      noteHostChange();
      return true;
    }
    return OutOfLine.apply(it -> it.recover(p, hold, mayHaveGrown), this);
  }

  /** Follows a {@link Hold#stepIn} that has returned false, and returns as {@link #stepIn} does. */
  public boolean recover(Proc p, Hold hold, boolean mayHaveGrown) {
    lock.regain(hold);
    comeBack();
    ringTimers();
    // A channel may also call the host on behalf of a process that is parked.
    Driver driver = p.driver();
    if (driver == null) {
      hold.disturb();
      return true;
    }
    hold.checked(driver.evaluation().budget().isTimed() || nanosToNextTimer() != Long.MAX_VALUE);
    if (hasPosted() || lock.isWanted()) {
      p.endTurn();
    }
    if (driver.noticesNewNames()) {
      // Compiled code has looked names up already, and must leave them to the interpreter.
      return false;
    } else if (mayHaveGrown) {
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

  /** Comes back, for a process whose frames are all on its stack. */
  public void reenter(Proc p) {
    if (!stepIn(p)) {
      attend(p);
    }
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
    return shuffle != null || hasPosted() || lock.isWanted() || nanosToNextTimer() <= 0;
  }

  /** Wakes the threads that are idle, so that they look again. Any thread may call. */
  void rouse() {
    for (Driver driver : drivers()) {
      driver.rouse();
    }
  }

  /** A thread may have ended what another was waiting for, without waking a process. */
  void rouseThoseOver(Driver except) {
    for (Driver other : drivers()) {
      if (other != except && other.evaluation().isOver()) {
        other.rouse();
      }
    }
  }

  /** Waits, no longer than this, until no thread is driving an evaluation. The lock is held. */
  void awaitQuiet(long nanos) {
    long end = System.nanoTime() + nanos;
    while (!drivers().isEmpty()
        && end - System.nanoTime() > 0
        && !Thread.currentThread().isInterrupted()) {
      park(QUIET_LOOK_NANOS);
    }
  }

  void addHostWaits(int change) {
    hostWaits += change;
  }

  boolean canAnythingHappen() {
    for (Driver driver : drivers()) {
      if (driver.canGoOn()) {
        return true;
      }
    }
    return hostWaits > 0 || hasPosted();
  }

  // Drivers

  List<Driver> drivers() {
    List<Driver> all = drivers;
    return all != null ? all : List.of();
  }

  /** Returns the innermost driver on a thread, or null. */
  @Nullable Driver driverOf(Thread thread) {
    List<Driver> all = drivers();
    for (int i = all.size() - 1; i >= 0; i--) {
      if (all.get(i).isOn(thread)) {
        return all.get(i);
      }
    }
    return null;
  }

  /** Tells whether the evaluation that started last can only wait for its timers. */
  public boolean isInnermostStuck() {
    Evaluation innermost = drivers().get(drivers().size() - 1).evaluation();
    return innermost.busy() == 0 && !innermost.isOver();
  }

  void add(Driver driver) {
    drivers = drivers == null ? List.of(driver) : changed(driver, true);
    active = driver;
  }

  void remove(Driver driver, @Nullable Driver outer) {
    drivers = drivers().size() == 1 ? null : changed(driver, false);
    active = outer;
    if (timers != null && outer == null) {
      timers.leave();
    }

    rouse();
  }

  private List<Driver> changed(Driver which, boolean add) {
    List<Driver> copy = new ArrayList<>(drivers());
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
    } else if (drivers().isEmpty()) {
      throw new IllegalStateException("a process was woken outside any evaluation");
    }
    return drivers().get(drivers().size() - 1).evaluation();
  }

  int nextSlice() {
    return shuffle == null ? slice : 1 + shuffle.nextInt(slice);
  }

  boolean shuffles() {
    return shuffle != null && shuffle.nextBoolean();
  }

  // Timers

  Timers timers(Host host) {
    if (timers == null) {
      timers = new Timers(this, host);
    }
    return timers;
  }

  /** Has a virtual clock wait for this thread from now on, and not only from its first sleep. */
  public void joinClock(Host host) {
    timers(host).join();
  }

  long nanosToNextTimer() {
    return timers == null ? Long.MAX_VALUE : timers.nanosToNext();
  }

  void ringTimers() {
    if (timers != null) {
      timers.ring();
    }
  }
}
