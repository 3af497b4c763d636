package dev.magritte.runtime.thread;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Lets one thread at a time into a realm, in order of arrival. docs/running.md has the rule that it
 * keeps. Its value is the hold that has it.
 *
 * <p>A thread keeps the lock while it is in the host's code, and only {@linkplain Hold#stepOut
 * notes} that it is there. That code may be waiting for another thread to call back, so the first
 * thread in the queue watches it, and takes the lock away if it stays in one call.
 */
public final class RealmLock extends AtomicReference<@Nullable Hold> {
  private static final long serialVersionUID = 1;

  /** How long an evaluation may keep another out, before it has to take turns. */
  private static final long MOST_NANOS_ALONE = 1_000_000_000;

  private static final long FIRST_LOOK_NANOS = 100_000;
  private static final long LATER_LOOK_NANOS = 1_000_000;

  // Patience is counted in looks, since a pause of the whole JVM must not use it up.
  private static final int LOOKS_AT_PARKED_THREAD = 2;
  private static final int LOOKS_AT_BUSY_THREAD = 200;

  private volatile int waiting;

  // These two are guarded by the lock's own monitor.
  private transient @Nullable ArrayDeque<Hold> queue;
  private transient @Nullable List<Hold> takenFrom;

  /** Takes the lock. A visit comes before any evaluation that is waiting. */
  public Hold lock(boolean isVisit) {
    Hold own = get();
    if (own == null || !own.isOwn()) {
      return acquire(new Hold(null, isVisit), isVisit);
    } else if (!own.isInHost()) {
      own.reentries++;
      return own;
    }
    if (!own.stepIn()) {
      regain(own);
    }
    // Host code that calls back again and again never stays in one call, so none can take over.
    if (waiting > 0 && hasOverstayed(own)) {
      giveWay();
    }
    Hold callback = new Hold(own, isVisit);
    set(callback);
    return callback;
  }

  /** As {@link #lock} for an evaluation. It returns false if an interrupt has ended its wait. */
  public boolean lockUnlessInterrupted() {
    Hold holder = get();
    if (holder != null && holder.isOwn()) {
      lock(false);
      return true;
    }
    Hold own = new Hold(null, false);
    return tryAcquire(own, false) || await(own, true);
  }

  public void unlock() {
    Hold own = held();
    Hold outer = own.outer;
    if (own.reentries > 0) {
      own.reentries--;
    } else if (outer == null) {
      release();
    } else {
      // The callback may have changed anything.
      outer.disturb();
      outer.takesTurns |= own.takesTurns;
      set(outer);
      outer.stepOut();
    }
  }

  /** Tells whether no thread has it. What the last holder did is then visible. */
  public boolean isFree() {
    return get() == null;
  }

  /** Returns the hold of this thread, which must be inside. */
  public Hold held() {
    return Objects.requireNonNull(get());
  }

  /** Returns this thread's hold, or null if it has none or is in the host's code. */
  public @Nullable Hold inside() {
    Hold hold = get();
    return hold != null && hold.isOwn() && (hold.getPlain() & 1) == 0 ? hold : null;
  }

  /** Returns the hold that this thread last stepped out of. */
  public Hold steppedOutOf() {
    Hold hold = get();
    if (hold != null && hold.isOwn()) {
      return hold;
    }
    synchronized (this) {
      List<Hold> lost = Objects.requireNonNull(takenFrom);
      int index = lost.size() - 1;
      while (!lost.get(index).isOwn()) {
        index--;
      }
      return lost.get(index);
    }
  }

  /** Makes sure that a thread which is back from the host's code has the lock. */
  public void regain(Hold own) {
    boolean lost;
    synchronized (this) {
      own.calm();
      lost = takenFrom != null && takenFrom.remove(own);
    }
    if (lost) {
      acquire(own, true);
    }
  }

  /** Lets go of the lock altogether, until {@link #takeBack}. */
  public Hold release() {
    Hold own = held();
    set(null);
    if (waiting > 0) {
      wakeFirst();
    }
    return own;
  }

  public void takeBack(Hold own) {
    acquire(own, false);
  }

  /** Tells whether the holder should {@link #giveWay} at the end of its time slice. */
  public boolean isWanted() {
    if (waiting == 0) {
      return false;
    }
    Hold own = held();
    boolean forAll = hasOverstayed(own) || own.takesTurns;
    synchronized (this) {
      Hold first = queue().peekFirst();
      return first != null && (first.isVisit || forAll);
    }
  }

  /** Tells whether the holder has kept another waiting too long. From then on it takes turns. */
  private static boolean hasOverstayed(Hold own) {
    long now = System.nanoTime();
    own.wantedSince = own.wantedSince == 0 ? now : own.wantedSince;
    boolean over = now - own.wantedSince > MOST_NANOS_ALONE;
    own.takesTurns |= over;
    return over;
  }

  /** Lets in a visit that is waiting and, if the holder takes turns, all the others too. */
  public void giveWay() {
    Hold own = held();
    synchronized (this) {
      Hold first = queue().pollFirst();
      enqueue(own, !own.takesTurns);
      if (first != null) {
        queue().addFirst(first);
      }
    }
    release();
    await(own, false);
  }

  private Hold acquire(Hold own, boolean atFront) {
    if (!tryAcquire(own, atFront)) {
      await(own, false);
    }
    own.wantedSince = 0;
    return own;
  }

  /** Takes the lock if no one has or wants it, and otherwise joins the queue. */
  private boolean tryAcquire(Hold own, boolean atFront) {
    if (waiting == 0 && compareAndSet(null, own)) {
      return true;
    }
    enqueue(own, atFront);
    return false;
  }

  private synchronized void enqueue(Hold own, boolean atFront) {
    if (atFront) {
      queue().addFirst(own);
    } else {
      queue().addLast(own);
    }
    waiting = waiting + 1;
  }

  /** Leaves the queue, and tells whether it has the lock. It must, unless it may give up. */
  private boolean await(Hold own, boolean mayGiveUp) {
    boolean interrupted = false;
    boolean isLocked;
    Hold watched = null;
    int call = 0;
    int looks = 0;
    int parkedLooks = 0;
    while (true) {
      Hold holder = get();
      int itsCall = holder == null ? 0 : holder.get();
      boolean stays = holder == watched && itsCall == call && (itsCall & 1) != 0;
      looks = stays ? looks + 1 : 0;
      parkedLooks = stays && holder != null && isParked(holder.thread) ? parkedLooks + 1 : 0;
      watched = holder;
      call = itsCall;
      boolean hasWaited = parkedLooks >= LOOKS_AT_PARKED_THREAD || looks >= LOOKS_AT_BUSY_THREAD;
      boolean isFirst;
      synchronized (this) {
        isFirst = queue().peekFirst() == own;
        isLocked = isFirst && (compareAndSet(null, own) || (hasWaited && take(holder, call, own)));
        if (isLocked || (interrupted && mayGiveUp)) {
          queue().remove(own);
          waiting = waiting - 1;
          break;
        }
      }
      if (!isFirst) {
        LockSupport.park(this);
      } else {
        if (holder != null) {
          // Its slice may be long in ending if it calls the host's code.
          holder.disturb();
        }
        LockSupport.parkNanos(
            this, looks < LOOKS_AT_PARKED_THREAD ? FIRST_LOOK_NANOS : LATER_LOOK_NANOS);
      }
      interrupted |= Thread.interrupted();
    }
    // The next in the queue must start to watch.
    wakeFirst();
    if (interrupted) {
      own.thread.interrupt();
    }
    return isLocked;
  }

  private static boolean isParked(Thread thread) {
    Thread.State state = thread.getState();
    return state == Thread.State.WAITING || state == Thread.State.TIMED_WAITING;
  }

  /**
   * Takes the lock from a thread that is still in this call of the host's code.
   *
   * <p>The holder writes its number and then reads its flag, with no fence between them, since that
   * would cost more than most host calls. This side writes the flag, has the JVM stop the holder at
   * a safe point, which fences it, and then reads the number. So one of the two sees the other.
   */
  private boolean take(@Nullable Hold holder, int call, Hold own) {
    if (holder == null) {
      return false;
    }
    holder.disturb();
    StackTraceElement[] unused = holder.thread.getStackTrace();
    if (holder.get() != call || !compareAndSet(holder, own)) {
      return false;
    }
    takenFrom = takenFrom != null ? takenFrom : new ArrayList<>();
    takenFrom.add(holder);
    return true;
  }

  private synchronized void wakeFirst() {
    Hold first = queue().peekFirst();
    if (first != null) {
      LockSupport.unpark(first.thread);
    }
  }

  private ArrayDeque<Hold> queue() {
    queue = queue != null ? queue : new ArrayDeque<>();
    return queue;
  }
}
