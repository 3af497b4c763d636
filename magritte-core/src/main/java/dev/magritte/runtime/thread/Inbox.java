package dev.magritte.runtime.thread;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** What other threads have asked a scheduler to do. Most realms never get any, and pay nothing. */
public final class Inbox {
  private @Nullable ArrayDeque<Runnable> actions;
  private volatile boolean hasAny;

  public synchronized void add(Runnable action) {
    if (actions == null) {
      actions = new ArrayDeque<>();
    }
    actions.add(action);
    hasAny = true;
  }

  public boolean isEmpty() {
    return !hasAny;
  }

  public @Nullable Runnable poll() {
    return hasAny ? take() : null;
  }

  private synchronized @Nullable Runnable take() {
    Runnable action = actions == null ? null : actions.poll();
    hasAny = actions != null && !actions.isEmpty();
    return action;
  }
}
