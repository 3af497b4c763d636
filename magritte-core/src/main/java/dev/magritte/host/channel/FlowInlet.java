package dev.magritte.host.channel;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.PerRealm;
import dev.magritte.value.Crash;
import dev.magritte.value.Values;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/** A subscriber that scripts read from. It requests one value for each read that finds none. */
public final class FlowInlet implements Inlet, Flow.Subscriber<Object> {
  private final Queue<Object> arrived = new ArrayDeque<>();
  private final WaitingEnds readers = new WaitingEnds();
  private final boolean ofProcessor;
  private Flow.@Nullable Publisher<?> unsubscribed;
  private Flow.@Nullable Subscription subscription;
  private boolean requested;
  private boolean ended;
  private boolean failureRead;
  private @Nullable Throwable failure;

  /** Calls on a subscription must not overlap, so a cancellation waits for a request to return. */
  private boolean requesting;

  private boolean cancelled;

  /** Takes the publisher to subscribe to at the first read, or null for a processor's input. */
  public FlowInlet(Flow.@Nullable Publisher<?> publisher) {
    unsubscribed = publisher;
    ofProcessor = publisher == null;
  }

  /** Returns the channel that reads from this. */
  public PerRealm<Channel> channel(String name) {
    return realm -> new WaitingEnd(realm, name, this, null);
  }

  /** Returns the publisher's error, if it has sent one. */
  public synchronized @Nullable Throwable failure() {
    return failure;
  }

  /** Tells whether a script has met the publisher's error. */
  public synchronized boolean isFailureRead() {
    return failureRead;
  }

  @Override
  public boolean isReadAwaited() {
    return ofProcessor;
  }

  /** Cancels the subscription, now or as soon as there is one. */
  public void cancel() {
    Flow.Subscription given;
    synchronized (this) {
      cancelled = true;
      given = subscription;
      if (given == null || requesting || ended) {
        return;
      }
      subscription = null;
    }
    given.cancel();
  }

  @Override
  public @Nullable Object next(boolean take) {
    try {
      subscribe();
      request();
    } catch (RuntimeException thrown) {
      onError(thrown);
    }
    synchronized (this) {
      if (!arrived.isEmpty()) {
        return take ? arrived.poll() : this;
      } else if (failure != null) {
        failureRead = true;
        throw new Crash(failure.toString(), failure);
      }
      return ended ? Channel.END : null;
    }
  }

  @Override
  public synchronized void alertReader(WaitingEnd end) {
    readers.add(end, ended || !arrived.isEmpty() || canRequest());
  }

  @Override
  public synchronized void forgetReader(WaitingEnd end) {
    readers.remove(end);
  }

  @Override
  public void onSubscribe(Flow.Subscription given) {
    Objects.requireNonNull(given);
    synchronized (this) {
      if (subscription == null && !cancelled) {
        subscription = given;
        readers.alertAll();
        return;
      }
    }
    given.cancel();
  }

  @Override
  public synchronized void onNext(Object item) {
    arrived.add(Values.fromJava(Objects.requireNonNull(item)));
    requested = false;
    readers.alertAll();
  }

  @Override
  public synchronized void onError(Throwable error) {
    failure = Objects.requireNonNull(error);
    onComplete();
  }

  @Override
  public synchronized void onComplete() {
    ended = true;
    readers.alertAll();
  }

  private boolean canRequest() {
    return subscription != null && arrived.isEmpty() && !(requested || requesting || ended);
  }

  private void subscribe() {
    Flow.Publisher<?> publisher;
    synchronized (this) {
      publisher = unsubscribed;
      unsubscribed = null;
    }
    if (publisher != null) {
      publisher.subscribe(this);
    }
  }

  private void request() {
    Flow.Subscription given;
    synchronized (this) {
      given = subscription;
      if (given == null || !canRequest()) {
        return;
      }
      requested = true;
      requesting = true;
    }
    given.request(1);
    synchronized (this) {
      requesting = false;
      if (!cancelled) {
        // Another realm may have taken the value, and found that it could not ask for the next.
        if (canRequest()) {
          readers.alertAll();
        }
        return;
      }
    }
    cancel();
  }
}
