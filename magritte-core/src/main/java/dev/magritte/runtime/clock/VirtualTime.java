package dev.magritte.runtime.clock;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A time that moves from one timer to the next, and only when every thread that runs scripts by it
 * is asleep. So what a script does takes no time, and its timers ring in their exact order.
 * Thread-safe.
 */
public final class VirtualTime {
  /** Work may itself be waiting for the time to move, so it holds the time up no longer. */
  public static final long PATIENCE_NANOS = 5_000_000_000L;

  /** What a thread sleeps in. Any thread may call its methods, and they do not block. */
  public interface Schedule {
    /** Returns how long after {@code now} its first timer rings, or {@link Long#MAX_VALUE}. */
    long nanosToFirstTimer(long now);

    /** Returns how much longer, in real time, to wait for work that is under way. */
    long patienceLeft();

    void rouse();
  }

  private static final class Runner {
    boolean isJob;
    long awakeSince = System.nanoTime();
    @Nullable Schedule sleepsIn;
  }

  private final Map<Thread, Runner> runners = new HashMap<>();
  private final boolean isAutomatic;
  private volatile long now;

  public VirtualTime(boolean isAutomatic) {
    this.isAutomatic = isAutomatic;
  }

  public long now() {
    return now;
  }

  /** Has the time wait for this thread from now on, and not only from its first sleep. */
  public synchronized void beginJob() {
    runner().isJob = true;
  }

  public synchronized void endJob() {
    runner().isJob = false;
    leave();
  }

  /** Forgets this thread, whose evaluation is over, unless it is a job's. */
  public synchronized void leave() {
    if (!runner().isJob) {
      runners.remove(Thread.currentThread());
      notifyAll();
      for (Runner other : runners.values()) {
        if (isAutomatic && other.sleepsIn != null) {
          other.sleepsIn.rouse();
        }
      }
    }
  }

  /** Notes that this thread has nothing to do, and returns how long it may park in real time. */
  public synchronized long beginSleep(Schedule schedule) {
    if (schedule.nanosToFirstTimer(now) <= 0) {
      return 0;
    }
    runner().sleepsIn = schedule;
    notifyAll();
    long patience = isAutomatic ? patienceLeft() : 0;
    if (patience > 0) {
      return patience;
    } else if (isAutomatic && nanosToFirstTimer() != Long.MAX_VALUE) {
      moveBy(nanosToFirstTimer());
    }
    return Long.MAX_VALUE;
  }

  public synchronized void endSleep() {
    Runner runner = runner();
    runner.sleepsIn = null;
    runner.awakeSince = System.nanoTime();
  }

  /** Moves the time on, and lets the scripts finish what they can before and after each timer. */
  public synchronized void advance(long nanos) throws InterruptedException {
    awaitSleep();
    for (long left = nanos; left > 0; ) {
      long step = Math.min(left, nanosToFirstTimer());
      left -= step;
      moveBy(step);
      awaitSleep();
    }
  }

  private void awaitSleep() throws InterruptedException {
    for (long patience = patienceLeft(); patience > 0; patience = patienceLeft()) {
      TimeUnit.NANOSECONDS.timedWait(this, patience);
    }
  }

  private Runner runner() {
    return runners.computeIfAbsent(Thread.currentThread(), thread -> new Runner());
  }

  private long patienceLeft() {
    Runner own = runners.get(Thread.currentThread());
    long most = 0;
    for (Runner runner : runners.values()) {
      Schedule schedule = runner.sleepsIn;
      if (schedule != null) {
        boolean isWaking = schedule.nanosToFirstTimer(now) <= 0;
        most = Math.max(most, isWaking ? PATIENCE_NANOS : schedule.patienceLeft());
      } else if (runner != own) {
        most = Math.max(most, runner.awakeSince + PATIENCE_NANOS - System.nanoTime());
      }
    }
    return most;
  }

  private long nanosToFirstTimer() {
    long least = Long.MAX_VALUE;
    for (Runner runner : runners.values()) {
      if (runner.sleepsIn != null) {
        least = Math.min(least, Math.max(0, runner.sleepsIn.nanosToFirstTimer(now)));
      }
    }
    return least;
  }

  private synchronized void moveBy(long nanos) {
    now += nanos;
    for (Runner runner : runners.values()) {
      if (runner.sleepsIn != null && runner.sleepsIn.nanosToFirstTimer(now) <= 0) {
        runner.sleepsIn.rouse();
      }
    }
  }
}
