package dev.magritte.runtime;

import org.jspecify.annotations.Nullable;

/** Waiters in order of arrival, as a ring that any of them can leave in constant time. */
public final class WaitQueue {
  private final Channel channel;
  private @Nullable Waiter first;

  WaitQueue(Channel channel) {
    this.channel = channel;
  }

  public Channel channel() {
    return channel;
  }

  public @Nullable Waiter first() {
    return first;
  }

  /** Returns the waiter that came after this one, or null. */
  public @Nullable Waiter after(Waiter waiter) {
    return waiter.next == first ? null : waiter.next;
  }

  public void add(Waiter waiter) {
    waiter.queue = this;
    if (first == null) {
      first = waiter;
    } else {
      waiter.previous = first.previous;
      waiter.next = first;
      first.previous.next = waiter;
      first.previous = waiter;
    }
  }

  @Nullable Waiter poll() {
    Waiter waiter = first;
    if (waiter != null) {
      remove(waiter);
    }
    return waiter;
  }

  public void remove(Waiter waiter) {
    waiter.queue = null;
    if (waiter.next == waiter) {
      first = null;
      return;
    }
    if (first == waiter) {
      first = waiter.next;
    }
    waiter.previous.next = waiter.next;
    waiter.next.previous = waiter.previous;
    waiter.previous = waiter;
    waiter.next = waiter;
  }

  /** Tells the channel that a process has started to wait here, or has given up. */
  public void announce() {
    channel.waitersChanged();
  }
}
