package dev.magritte.runtime.thread;

import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * One thread's possession of a {@link RealmLock}. Its number counts the thread's steps into and out
 * of the host's code, so it is odd while the thread is there.
 */
public final class Hold extends AtomicInteger {
  private static final long serialVersionUID = 1;

  final transient Thread thread = Thread.currentThread();

  /** The hold whose host code has called back into the realm, which made this one. */
  final transient @Nullable Hold outer;

  /** Whether it is for a look or a change from outside, and not for running scripts. */
  final boolean isVisit;

  /** How many times the thread has taken the lock again, while it was inside. */
  int reentries;

  /** Whether it lets other evaluations in between its time slices. */
  boolean takesTurns;

  /** When it first found an evaluation waiting for it, or 0. */
  long wantedSince;

  private volatile boolean disturbed;

  /** The tick at which its limits on time were last found to hold, or null to look each time. */
  private transient Ticker.@Nullable Tick checkedAt = Ticker.peek();

  Hold(@Nullable Hold outer, boolean isVisit) {
    this.outer = outer;
    this.isVisit = isVisit;
    this.takesTurns = outer != null && outer.takesTurns;
  }

  public Thread thread() {
    return thread;
  }

  /** Notes that the thread goes into the host's code. It costs no more than a plain write. */
  public void stepOut() {
    setRelease(getPlain() + 1);
  }

  /**
   * Notes that the thread is back. If it returns false, something may have happened meanwhile, and
   * the thread must call {@link RealmLock#regain} before it touches the realm.
   */
  public boolean stepIn() {
    setOpaque(getPlain() + 1);
    return !disturbed && checkedAt == Ticker.peek() && !thread.isInterrupted();
  }

  /** Makes the next {@link #stepIn} return false. Any thread may call. */
  public void disturb() {
    disturbed = true;
  }

  void calm() {
    disturbed = false;
  }

  /** Says that all is well for now, and whether the passing of time could change that. */
  public void checked(boolean timeMatters) {
    checkedAt = timeMatters ? Ticker.current() : Ticker.peek();
  }

  /** Returns how many calls of the host's code it has made. */
  public int hostCalls() {
    return getPlain() >>> 1;
  }

  /** Has the evaluation let others in between its time slices, as a job does. */
  public void takeTurns() {
    takesTurns = true;
  }

  boolean isInHost() {
    return (get() & 1) != 0;
  }

  @SuppressWarnings("ReferenceEquality") // A thread is its identity.
  boolean isOwn() {
    return thread == Thread.currentThread();
  }
}
