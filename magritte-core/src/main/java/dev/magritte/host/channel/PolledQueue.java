package dev.magritte.host.channel;

import dev.magritte.runtime.thread.Daemons;
import dev.magritte.value.Values;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One realm's reading of a queue, or its writing to one. A queue can only be waited on by taking or
 * putting, which cannot be undone if the process has given up meanwhile. So it is polled, at pauses
 * of about an eighth of the time waited so far.
 */
final class PolledQueue<T> implements Inlet, Outlet {
  private static final long SHORTEST_NANOS = 20_000;
  private static final long LONGEST_NANOS = 10_000_000;

  /** One daemon thread, which exists only while something waits. */
  static final ScheduledThreadPoolExecutor TIMER =
      new ScheduledThreadPoolExecutor(1, task -> Daemons.newThread("magritte-poll", task));

  static {
    TIMER.setRemoveOnCancelPolicy(true);
    TIMER.setKeepAliveTime(100, TimeUnit.MILLISECONDS);
    TIMER.allowCoreThreadTimeOut(true);
  }

  private final BlockingQueue<? super T> queue;
  private final Class<T> type;
  private long pause = SHORTEST_NANOS;
  private @Nullable Future<?> nextLook;

  PolledQueue(BlockingQueue<? super T> queue, Class<T> type) {
    this.queue = queue;
    this.type = type;
  }

  @SuppressWarnings("unchecked") // An inlet puts nothing into its queue.
  static Inlet reading(BlockingQueue<?> queue) {
    return new PolledQueue<>((BlockingQueue<Object>) queue, Object.class);
  }

  @Override
  public @Nullable Object next(boolean take) {
    if (!take) {
      // A synchronous queue shows no value without giving it up, but it is never at its end either.
      return queue.peek() != null || queue instanceof SynchronousQueue ? this : null;
    }
    Object value = queue.poll();
    return noteUse(value != null) ? Values.fromJava(value) : null;
  }

  @Override
  public boolean offer(WaitingEnd from, Object value) {
    return noteUse(queue.offer(from.convertNonNull(value, type)));
  }

  @Override
  public void alertReader(WaitingEnd end) {
    nextLook = TIMER.schedule(end::alert, pause, TimeUnit.NANOSECONDS);
    pause = Math.min(LONGEST_NANOS, pause + pause / 8);
  }

  @Override
  public void forgetReader(WaitingEnd end) {
    if (nextLook != null) {
      nextLook.cancel(false);
    }
  }

  @Override
  public void alertWriter(WaitingEnd end, boolean hasValue) {
    if (hasValue) {
      alertReader(end);
    }
  }

  @Override
  public void forgetWriter(WaitingEnd end) {
    forgetReader(end);
  }

  /** After a value has moved, the next wait starts with short pauses. */
  private boolean noteUse(boolean moved) {
    pause = moved ? SHORTEST_NANOS : pause;
    return moved;
  }
}
