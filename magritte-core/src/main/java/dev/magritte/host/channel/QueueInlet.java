package dev.magritte.host.channel;

import dev.magritte.value.Values;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.SynchronousQueue;
import org.jspecify.annotations.Nullable;

/** One realm's reading of a queue, which never ends. */
final class QueueInlet implements Inlet {
  private final BlockingQueue<?> queue;
  private final Retry retry = new Retry();

  QueueInlet(BlockingQueue<?> queue) {
    this.queue = queue;
  }

  @Override
  public @Nullable Object poll() {
    Object value = queue.poll();
    if (value == null) {
      return null;
    }
    retry.reset();
    return Values.fromJava(value);
  }

  @Override
  public State peek() {
    // A synchronous queue shows no value without giving it up, but it is never at its end either.
    return queue.peek() != null || queue instanceof SynchronousQueue
        ? State.VALUE
        : State.NOTHING_YET;
  }

  @Override
  public void alertReader(Runnable alert) {
    retry.schedule(alert);
  }

  @Override
  public void forgetReader(Runnable alert) {
    retry.cancel();
  }
}
