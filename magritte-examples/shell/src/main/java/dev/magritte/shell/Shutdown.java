package dev.magritte.shell;

import dev.magritte.shell.io.BatchedOutput;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jline.utils.Signals;

/** On SIGINT, SIGTERM or SIGHUP, stops the script and holds the JVM until it has cleaned up. */
final class Shutdown extends Thread {
  private static final int INTERRUPTED = 130;
  private static final long MOST_SECONDS = 70;
  private static final long SIGNAL_LAG_MILLIS = 200;

  private final Thread script = Thread.currentThread();
  private final BatchedOutput out;
  private final CountDownLatch signalled = new CountDownLatch(1);
  private final CountDownLatch ended = new CountDownLatch(1);

  private Shutdown(BatchedOutput out) {
    super("mag-shutdown");
    this.out = out;
  }

  /** Guards the script that the calling thread is about to run. */
  static Shutdown guard(BatchedOutput out) {
    Shutdown hook = new Shutdown(out);
    Runtime.getRuntime().addShutdownHook(hook);
    return hook;
  }

  @Override
  public void run() {
    script.interrupt();
    signalled.countDown();
    out.hurry();
    try {
      if (!ended.await(SIGNAL_LAG_MILLIS, TimeUnit.MILLISECONDS)) {
        Signals.register("INT", () -> Runtime.getRuntime().halt(INTERRUPTED));
        ended.await(MOST_SECONDS, TimeUnit.SECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Tells whether a signal comes at once: a program may die of one before the JVM hears it. */
  boolean isImminent() {
    try {
      return signalled.await(SIGNAL_LAG_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      return true;
    }
  }

  /**
   * Says that the script has ended. After a signal it never returns, as the status is the JVM's.
   */
  void release() {
    try {
      Runtime.getRuntime().removeShutdownHook(this);
    } catch (IllegalStateException shuttingDown) {
      ended.countDown();
      // A status of 0 makes this wait for the exit that is under way.
      System.exit(0);
    }
  }
}
