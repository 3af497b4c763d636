package dev.magritte.runtime;

import dev.magritte.value.Nil;
import org.jspecify.annotations.Nullable;

/** A place in one of a channel's queues. It is its own list node, so waiting allocates nothing. */
public abstract class Waiter {
  final Proc proc;

  /** What a waiting writer offers. */
  Object offered = Nil.NIL;

  Waiter previous = this;
  Waiter next = this;
  @Nullable WaitQueue queue;

  Waiter(Proc proc) {
    this.proc = proc;
  }

  /** Hands a value to a waiting reader, which returns false if it only wanted to hear of one. */
  boolean receive(Object value) {
    return false;
  }

  /** Tells a waiting writer that its value was taken. */
  void sent() {}

  /** Tells the waiter that the channel has closed. */
  abstract void closed();

  /** Leaves the queue without being served. */
  final void withdraw() {
    WaitQueue from = queue;
    if (from != null) {
      from.remove(this);
      from.channel.waitersChanged();
    }
  }
}
