package dev.magritte.host.call;

import dev.magritte.runtime.Proc;
import org.jspecify.annotations.Nullable;

/** Sees that a stream from another thread is closed if its process stops before taking it. */
final class PendingResult {
  private @Nullable Object waiting;
  private boolean abandoned;

  /** Is called by the thread that has the result. */
  void give(@Nullable Object result) {
    synchronized (this) {
      if (!abandoned) {
        waiting = result;
        return;
      }
    }
    HostResource.discard(result);
  }

  synchronized @Nullable Object take() {
    Object result = waiting;
    waiting = null;
    return result;
  }

  void abandon(Proc p, HostCall call) {
    synchronized (this) {
      abandoned = true;
    }
    Object left = take();
    if (HostResource.needsClosing(left)) {
      call.close(p, new HostResource(left));
    }
  }
}
