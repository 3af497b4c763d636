package dev.magritte.runtime.thread;

/**
 * Makes the threads that do the engine's own waiting. They inherit nothing of a host's, which they
 * may outlive.
 */
public final class Daemons {
  private Daemons() {}

  public static Thread newThread(String name, Runnable task) {
    Thread thread = new Thread(null, task, name, 0, false);
    thread.setDaemon(true);
    thread.setContextClassLoader(Daemons.class.getClassLoader());
    return thread;
  }
}
