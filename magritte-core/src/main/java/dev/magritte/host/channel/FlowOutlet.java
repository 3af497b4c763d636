package dev.magritte.host.channel;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.PerRealm;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/**
 * A subscription that scripts write to. One thread at a time has the turn to signal the subscriber,
 * and no lock of this class is held meanwhile.
 */
public final class FlowOutlet<T> implements Outlet, Flow.Subscription {
  /** The script behind a processor's output. Its methods are called with no lock held. */
  public interface Producer {
    void cancel();

    /** Hears that it has {@linkplain FlowOutlet#runAhead run ahead} as far as it may. */
    void ranOutOfRoom();
  }

  private static final int MOST_AHEAD = 1024;

  private final Class<T> type;
  private final @Nullable Producer producer;
  private final WaitingEnds writers = new WaitingEnds();
  private final Queue<T> unsent = new ArrayDeque<>();

  /** Null once it has cancelled, or has had its last signal. */
  private Flow.@Nullable Subscriber<? super T> subscriber;

  private boolean subscribed;
  private boolean signalling;
  private boolean ahead;
  private long demand;
  private boolean ended;
  private @Nullable Throwable failure;

  /** Takes a null producer for a sink, which any number of scripts share. */
  public FlowOutlet(
      Class<T> type, Flow.Subscriber<? super T> subscriber, @Nullable Producer producer) {
    this.type = type;
    this.subscriber = subscriber;
    this.producer = producer;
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
    sendWhatIsDue();
  }

  /** Lets writes go ahead of demand from now on. Their values wait here until it comes. */
  public synchronized void runAhead() {
    ahead = true;
    writers.alertAll();
  }

  /**
   * Sends an error, or for null the completion, after the values that were written. Returns false
   * if the subscription had ended.
   */
  public boolean end(@Nullable Throwable error) {
    synchronized (this) {
      if (ended) {
        return false;
      }
      ended = true;
      failure = error;
      writers.alertAll();
    }
    sendWhatIsDue();
    return true;
  }

  /** Sends an error in place of the values that there is no demand for. */
  public void abort(Throwable error) {
    synchronized (this) {
      ended = true;
      failure = error;
      Queue<T> written = new ArrayDeque<>(unsent);
      unsent.clear();
      written.stream().limit(demand).forEach(unsent::add);
      writers.alertAll();
    }
    sendWhatIsDue();
    cancelProducer();
  }

  @Override
  public void request(long count) {
    if (count <= 0) {
      abort(new IllegalArgumentException("non-positive subscription request (rule 3.9): " + count));
      return;
    }
    synchronized (this) {
      demand = demand + count < 0 ? Long.MAX_VALUE : demand + count;
      writers.alertAll();
      if (!ahead) {
        return;
      }
    }
    sendWhatIsDue();
  }

  @Override
  public void cancel() {
    forgetSubscriber();
    cancelProducer();
  }

  @Override
  public synchronized boolean isClosed() {
    return ended;
  }

  @Override
  public boolean isWriteAwaited() {
    return producer != null;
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
    boolean full;
    synchronized (this) {
      if (!hasRoom()) {
        return false;
      }
      unsent.add(item);
      full = unsent.size() == MOST_AHEAD && demand < MOST_AHEAD;
    }
    sendWhatIsDue();
    if (full && producer != null) {
      producer.ranOutOfRoom();
    }
    return true;
  }

  private boolean hasRoom() {
    return !ended
        && (ahead ? unsent.size() < MOST_AHEAD : demand > 0 && unsent.isEmpty() && !signalling);
  }

  private void cancelProducer() {
    if (producer != null) {
      producer.cancel();
    }
  }

  private synchronized void forgetSubscriber() {
    subscriber = null;
    ended = true;
    unsent.clear();
    writers.alertAll();
  }

  private void sendWhatIsDue() {
    for (Runnable next = takeTurn(); next != null; next = takeTurn()) {
      signal(next);
    }
  }

  /** Returns the signal that is due, if there is one and no other thread has the turn. */
  private synchronized @Nullable Runnable takeTurn() {
    Flow.Subscriber<? super T> target = subscriber;
    if (target == null || signalling || (unsent.isEmpty() ? !ended : demand == 0)) {
      return null;
    }
    signalling = true;
    T item = unsent.poll();
    if (item != null) {
      demand--;
      return () -> target.onNext(item);
    }
    subscriber = null;
    Throwable error = failure;
    return error == null ? target::onComplete : () -> target.onError(error);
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
          forgetSubscriber();
        }
        writers.alertAll();
      }
    }
  }
}
