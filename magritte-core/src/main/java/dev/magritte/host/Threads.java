package dev.magritte.host;

import java.util.concurrent.Executor;

/** Where work that blocks is run when the host names no executor. */
public final class Threads {
  private Threads() {}

  public static Executor shared() {
    return task -> {
      Thread thread = new Thread(task, "magritte-blocking");
      thread.setDaemon(true);
      thread.start();
    };
  }
}
