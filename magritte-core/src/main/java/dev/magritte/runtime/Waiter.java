package dev.magritte.runtime;

import dev.magritte.value.Nil;
import org.jspecify.annotations.Nullable;

/** A place in one of a channel's queues. It is its own list node, so waiting allocates nothing. */
public abstract class Waiter {
  public final Proc proc;

  /** What a waiting writer offers. */
  protected Object offered = Nil.NIL;

  Waiter previous = this;
  Waiter next = this;
  @Nullable WaitQueue queue;

  protected Waiter(Proc proc) {
    this.proc = proc;
  }

  /** Hands a value to a waiting reader, which returns false if it only wanted to hear of one. */
  protected boolean receive(Object value) {
    return false;
  }

  /** Tells a waiting writer that its value was taken. */
  protected void sent() {}

  /** Tells the waiter that the channel has closed. */
  protected abstract void closed();

  public final boolean isIn(WaitQueue candidate) {
    return queue == candidate;
  }

  /** Leaves the queue without being served. */
  public final void withdraw() {
    WaitQueue from = queue;
    if (from != null) {
      from.remove(this);
      from.announce();
    }
  }
}
