package dev.magritte.runtime.clock;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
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

  private record Waiting(Thread thread, BooleanSupplier condition) implements Schedule {
    @Override
    public long nanosToFirstTimer(long now) {
      return Long.MAX_VALUE;
    }

    @Override
    public long patienceLeft() {
      return condition.getAsBoolean() ? PATIENCE_NANOS : 0;
    }

    @Override
    public void rouse() {
      LockSupport.unpark(thread);
    }
  }

  private static final class Runner {
    boolean isJob;
    long awakeSince = System.nanoTime();
    @Nullable Schedule sleepsIn;
  }

  /** The key is the thread, or the task that has yet to get one. */
  private final Map<Object, Runner> runners = new HashMap<>();

  private final boolean isAutomatic;
  private volatile long now;

  public VirtualTime(boolean isAutomatic) {
    this.isAutomatic = isAutomatic;
  }

  public long now() {
    return now;
  }

  /** Has the time wait for this thread from now on, and not only from its first sleep. */
  public synchronized void join() {
    runner();
  }

  /** As {@link #join}, until {@link #endJob}. */
  public synchronized void beginJob() {
    runner().isJob = true;
  }

  /** Returns a task for another thread, and waits for that from now on as for a job. */
  public synchronized Runnable asJob(Runnable task) {
    runners.put(task, new Runner());
    return () -> {
      synchronized (this) {
        runners.remove(task);
        beginJob();
      }
      try {
        task.run();
      } finally {
        endJob();
      }
    };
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

  /**
   * Parks a thread that has no timers, and may return early. Whoever makes the condition true must
   * unpark the thread, and the time stands still until it has gone on.
   */
  public void parkUnless(BooleanSupplier condition) {
    try {
      long nanos = beginSleep(new Waiting(Thread.currentThread(), condition));
      if (!condition.getAsBoolean()) {
        LockSupport.parkNanos(this, nanos);
      }
    } finally {
      endSleep();
    }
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
