package dev.magritte.host.channel;

/** Makes the threads that serve all engines, and so must hold on to nothing of any host's. */
final class Daemons {
  private Daemons() {}

  static Thread newThread(String name, Runnable task) {
    Thread thread = new Thread(null, task, name, 0, false);
    thread.setDaemon(true);
    thread.setContextClassLoader(Daemons.class.getClassLoader());
    return thread;
  }
}
