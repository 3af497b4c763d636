package dev.magritte.value;

import org.jspecify.annotations.Nullable;

/**
 * Tells which worker of a parallel fan has made an environment or a variable. Null stands for any
 * other context. A worker may change only what has its own mark, by whatever way it got there.
 */
public final class WorkerMark {
  /** The mark of the copies that workers share, which no one may change. */
  public static final WorkerMark FROZEN = new WorkerMark();

  /** The worker that a thread is reading or waiting for. */
  private static final ThreadLocal<@Nullable WorkerMark> HELPED = new ThreadLocal<>();

  /**
   * While it is 0, nothing looks at its thread. It need not be volatile: a thread that runs a
   * worker's code comes after that worker was counted, and to any other the number is all the same.
   */
  private static int workers;

  /** Hears that workers start or end, on their own threads. */
  public static synchronized void countWorkers(int change) {
    workers += change;
  }

  /** Returns a task for another thread, whose products belong to the script that is running now. */
  public static Runnable passedOn(Runnable task) {
    WorkerMark mark = ofMaker();
    if (mark == null) {
      return task;
    }
    return () -> {
      WorkerMark before = HELPED.get();
      HELPED.set(mark);
      try {
        task.run();
      } finally {
        HELPED.set(before);
      }
    };
  }

  /** Returns the mark for something that is being made. */
  static @Nullable WorkerMark ofMaker() {
    return workers == 0 ? null : running(true);
  }

  static boolean mayChange(@Nullable WorkerMark mark) {
    WorkerMark changer = workers == 0 ? null : running(false);
    return changer == null ? mark != FROZEN : mark == changer;
  }

  private static @Nullable WorkerMark running(boolean orHelped) {
    Work.Meter meter = Work.meter();
    if (meter != null) {
      return meter.workerMark();
    }
    return orHelped ? HELPED.get() : null;
  }

  /** Returns the crash for a change that is not allowed. */
  public static Crash refusalToChange(String what) {
    return new Crash(
        "cannot change "
            + what
            + ": it is shared with the workers of a parallel 'fan'; output a new value instead");
  }

  /** Returns the crash for the use of a function or a channel on the other side of a fan. */
  public static Crash refusalToUse(String what) {
    return new Crash(
        what
            + " cannot be used across a parallel 'fan', whose workers have contexts of their own;"
            + " pass values through the fan's input and output");
  }
}
