package dev.magritte.runtime.thread;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Says when time has passed, for code that cannot afford to read the clock: reading it costs more
 * than a rule or a getter does. Its thread starts once the clock has been wanted often, and ends
 * when it is wanted no more. Thread-safe.
 */
public final class Ticker {
  private static final long TICK_NANOS = 1_000_000;
  private static final int ASKED_BEFORE_START = 1000;
  private static final int IDLE_TICKS = 100;

  /** A stretch of about a millisecond or, while the thread is not running, of any length. */
  public static final class Tick {
    private final boolean isShort;
    private volatile boolean wanted;
    private volatile long end;
    private volatile boolean ended;

    private Tick(boolean isShort) {
      this.isShort = isShort;
    }

    /** Returns the latest reading of the clock that can belong to this tick so far. */
    public long latest() {
      long now = System.nanoTime();
      return ended ? end : now;
    }
  }

  private static volatile Tick tick = new Tick(false);

  /** Threads may lose each other's counts, which only delays the start. */
  private static int asked;

  private static boolean running;

  private Ticker() {}

  /** Returns the current tick, however long it is. */
  public static Tick peek() {
    return tick;
  }

  /** Returns the current tick, which will end within about a millisecond; or null if none will. */
  public static @Nullable Tick current() {
    Tick now = tick;
    if (now.isShort) {
      if (!now.wanted) {
        now.wanted = true;
      }
      return now;
    } else if (++asked > ASKED_BEFORE_START) {
      start();
    }
    return null;
  }

  private static synchronized void start() {
    asked = 0;
    if (!running) {
      running = true;
      try {
        Daemons.newThread("magritte-ticker", Ticker::run).start();
      } catch (SecurityException | OutOfMemoryError refused) {
        // The clock is then read each time.
        running = false;
      }
    }
  }

  private static void run() {
    for (int idle = 0; idle < IDLE_TICKS; ) {
      idle = advance(true) ? 0 : idle + 1;
      LockSupport.parkNanos(TICK_NANOS);
    }
    synchronized (Ticker.class) {
      advance(false);
      running = false;
    }
  }

  /** Starts a new tick, and tells whether the last one was wanted. */
  private static boolean advance(boolean isShort) {
    Tick last = tick;
    tick = new Tick(isShort);
    last.end = System.nanoTime();
    last.ended = true;
    return last.wanted;
  }
}
