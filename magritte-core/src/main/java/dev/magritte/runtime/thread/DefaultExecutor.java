package dev.magritte.runtime.thread;

import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Where work that blocks is run when the host names no executor. It keeps no JVM alive. */
public final class DefaultExecutor {
  private static final int FIRST_WITH_VIRTUAL_THREADS = 21;
  private static final long IDLE_MILLIS = 200;
  private static final Executor POOL = newPool();

  private DefaultExecutor() {}

  public static Executor shared() {
    return DefaultExecutor::execute;
  }

  /** Lends the task its submitter's class loader, which an idle thread must not hold on to. */
  private static void execute(Runnable task) {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    POOL.execute(
        () -> {
          Thread.currentThread().setContextClassLoader(loader);
          try {
            task.run();
          } finally {
            Thread.currentThread().setContextClassLoader(null);
          }
        });
  }

  private static Executor newPool() {
    if (Runtime.version().feature() >= FIRST_WITH_VIRTUAL_THREADS) {
      try {
        return (Executor) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
      } catch (ReflectiveOperationException missing) {
        throw new LinkageError("this JDK lacks virtual threads", missing);
      }
    }
    return new ThreadPoolExecutor(
        0,
        Integer.MAX_VALUE,
        IDLE_MILLIS,
        TimeUnit.MILLISECONDS,
        new SynchronousQueue<>(),
        worker -> Daemons.newThread("magritte-blocking", worker));
  }
}
