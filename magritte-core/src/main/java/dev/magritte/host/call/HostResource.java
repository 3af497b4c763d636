package dev.magritte.host.call;

import dev.magritte.common.HostStage;
import java.util.Iterator;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A host's stream, iterator or stage that is closed once, and never while a thread is in it. */
final class HostResource {
  private final @Nullable Object held;
  private boolean inUse;
  private boolean closed;

  HostResource(@Nullable Object held) {
    this.held = held;
  }

  static boolean needsClosing(@Nullable Object result) {
    return result instanceof BaseStream
        || result instanceof HostStage
        || (result instanceof Iterator && result instanceof AutoCloseable);
  }

  /** Closes a result whose process has gone, so that only the log can hear of a failure. */
  static void discard(@Nullable Object result) {
    try {
      release(result);
    } catch (Exception failure) {
      LoggerFactory.getLogger(HostResource.class).error("could not close {}", result, failure);
    }
  }

  @Nullable Object use(HostCall.Body work) throws Exception {
    synchronized (this) {
      if (closed) {
        return null;
      }
      inUse = true;
    }
    try {
      return work.run();
    } finally {
      if (leave()) {
        discard(held);
      }
    }
  }

  /** Returns null, so that it can serve as {@link HostCall.Body}. */
  @Nullable Object close() throws Exception {
    boolean now;
    synchronized (this) {
      now = !closed && !inUse;
      closed = true;
    }
    if (now) {
      release(held);
    }
    return null;
  }

  /** Tells whether closing was asked for meanwhile. */
  private synchronized boolean leave() {
    inUse = false;
    return closed;
  }

  private static void release(@Nullable Object result) throws Exception {
    if (result instanceof HostStage<?> stage) {
      stage.close();
    } else if (result instanceof AutoCloseable resource && needsClosing(result)) {
      resource.close();
    }
  }
}
