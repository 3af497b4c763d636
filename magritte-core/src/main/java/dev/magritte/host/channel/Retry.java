package dev.magritte.host.channel;

import dev.magritte.runtime.thread.Daemons;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Paces the looks at a {@code BlockingQueue}. Such a queue can only be waited on by taking or
 * putting, which cannot be undone if the process has given up meanwhile. So it is polled, at pauses
 * of about an eighth of the time waited so far.
 */
final class Retry {
  private static final long SHORTEST_NANOS = 20_000;
  private static final long LONGEST_NANOS = 10_000_000;

  private long pause = SHORTEST_NANOS;
  private @Nullable Future<?> next;

  void schedule(Runnable alert) {
    next = after(pause, alert);
    pause = Math.min(LONGEST_NANOS, pause + pause / 8);
  }

  void cancel() {
    if (next != null) {
      next.cancel(false);
      next = null;
    }
  }

  /** Notes that the queue is in use, so that the next wait starts with short pauses. */
  void reset() {
    pause = SHORTEST_NANOS;
  }

  static Future<?> after(long nanos, Runnable action) {
    return Clock.TIMER.schedule(action, nanos, TimeUnit.NANOSECONDS);
  }

  /** One daemon thread, which exists only while something waits. */
  private static final class Clock {
    static final ScheduledThreadPoolExecutor TIMER =
        new ScheduledThreadPoolExecutor(1, task -> Daemons.newThread("magritte-retry", task));

    static {
      TIMER.setRemoveOnCancelPolicy(true);
      TIMER.setKeepAliveTime(100, TimeUnit.MILLISECONDS);
      TIMER.allowCoreThreadTimeOut(true);
    }
  }
}
