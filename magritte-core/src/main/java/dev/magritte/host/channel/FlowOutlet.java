package dev.magritte.host.channel;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.PerRealm;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/**
 * A subscription that scripts write to. One thread at a time has the turn to signal the subscriber,
 * and no lock of this class is held meanwhile.
 */
public final class FlowOutlet<T> implements Outlet, Flow.Subscription {
  private final Class<T> type;
  private final Runnable whenCancelled;
  private final WaitingEnds writers = new WaitingEnds();

  /** Null once it has cancelled, or has had its last signal. */
  private Flow.@Nullable Subscriber<? super T> subscriber;

  private boolean subscribed;
  private boolean signalling;
  private long demand;
  private boolean ended;
  private @Nullable Throwable failure;

  public FlowOutlet(Class<T> type, Flow.Subscriber<? super T> subscriber, Runnable whenCancelled) {
    this.type = type;
    this.subscriber = subscriber;
    this.whenCancelled = whenCancelled;
  }

  /** Returns the channel that writes to this. */
  public PerRealm<Channel> channel(String name) {
    return realm -> new WaitingEnd(realm, name, null, this);
  }

  /** Hands the subscriber this subscription, unless it has it. */
  public void subscribe() {
    Flow.Subscriber<? super T> target;
    synchronized (this) {
      target = subscriber;
      if (subscribed || target == null) {
        return;
      }
      subscribed = true;
      signalling = true;
    }
    signal(() -> target.onSubscribe(this));
  }

  /** Sends an error, or for null the completion. Returns false if the subscription had ended. */
  public boolean end(@Nullable Throwable error) {
    synchronized (this) {
      if (ended) {
        return false;
      }
      ended = true;
      failure = error;
      writers.alertAll();
    }
    signalEnd();
    return true;
  }

  @Override
  public void request(long count) {
    if (count <= 0) {
      end(new IllegalArgumentException("non-positive subscription request (rule 3.9): " + count));
      whenCancelled.run();
      return;
    }
    synchronized (this) {
      demand = demand + count < 0 ? Long.MAX_VALUE : demand + count;
      writers.alertAll();
    }
  }

  @Override
  public void cancel() {
    synchronized (this) {
      subscriber = null;
      ended = true;
      writers.alertAll();
    }
    whenCancelled.run();
  }

  @Override
  public synchronized boolean isClosed() {
    return ended;
  }

  @Override
  public synchronized void alertWriter(WaitingEnd end, boolean hasValue) {
    writers.add(end, ended || (hasValue && hasRoom()));
  }

  @Override
  public synchronized void forgetWriter(WaitingEnd end) {
    writers.remove(end);
  }

  @Override
  public boolean offer(WaitingEnd from, Object value) {
    T item = from.convertNonNull(value, type);
    subscribe();
    Flow.Subscriber<? super T> target;
    synchronized (this) {
      target = subscriber;
      if (target == null || !hasRoom()) {
        return false;
      }
      demand--;
      signalling = true;
    }
    signal(() -> target.onNext(item));
    return true;
  }

  private boolean hasRoom() {
    return demand > 0 && !signalling && !ended;
  }

  /** Uses the turn that the caller has taken. A subscriber that throws counts as cancelled. */
  private void signal(Runnable call) {
    boolean returned = false;
    try {
      call.run();
      returned = true;
    } finally {
      synchronized (this) {
        signalling = false;
        if (!returned) {
          subscriber = null;
          ended = true;
        }
        writers.alertAll();
      }
    }
    signalEnd();
  }

  private void signalEnd() {
    Flow.Subscriber<? super T> target;
    Throwable error;
    synchronized (this) {
      target = subscriber;
      error = failure;
      if (!ended || signalling || target == null) {
        return;
      }
      subscriber = null;
    }
    if (error == null) {
      target.onComplete();
    } else {
      target.onError(error);
    }
  }
}
