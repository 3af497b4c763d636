package dev.magritte.host.channel;

import dev.magritte.runtime.Realm;
import java.util.concurrent.BlockingQueue;

/** One realm's writing to a queue. */
final class QueueOutlet<T> implements Outlet {
  private final Realm realm;
  private final Class<T> type;
  private final BlockingQueue<? super T> queue;
  private final Retry retry = new Retry();

  QueueOutlet(Realm realm, Class<T> type, BlockingQueue<? super T> queue) {
    this.realm = realm;
    this.type = type;
    this.queue = queue;
  }

  @Override
  public boolean offer(Object value) {
    boolean added = queue.offer(Failures.convertNonNull(realm, value, type));
    if (added) {
      retry.reset();
    }
    return added;
  }

  @Override
  public boolean isShut() {
    return false;
  }

  @Override
  public void alertWriter(Runnable alert, boolean hasValue) {
    if (hasValue) {
      retry.schedule(alert);
    }
  }

  @Override
  public void forgetWriter(Runnable alert) {
    retry.cancel();
  }
}
