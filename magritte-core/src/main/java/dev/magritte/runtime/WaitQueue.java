package dev.magritte.runtime;

import org.jspecify.annotations.Nullable;

/** Waiters in order of arrival, as a ring that any of them can leave in constant time. */
final class WaitQueue {
  final Channel channel;
  @Nullable Waiter first;

  WaitQueue(Channel channel) {
    this.channel = channel;
  }

  void add(Waiter waiter) {
    changed();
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

  void remove(Waiter waiter) {
    changed();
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

  private void changed() {
    if (channel instanceof Pipe pipe) {
      pipe.forgetReader();
    }
  }
}
