package dev.magritte;

import dev.magritte.runtime.clock.VirtualTime;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/**
 * A clock for tests, on which timed scripts run without waiting. Give it to {@link
 * Engine.Builder#clock}. It starts at zero, and is thread-safe.
 *
 * <p>It stands still while a script computes, or waits for a blocking function, a file or a
 * program, but for no more than five real seconds at a stretch. Limits, the deadline of {@link
 * Job#stop} and the date keep to real time.
 */
public final class VirtualClock {
  final VirtualTime time;

  private VirtualClock(boolean isAutomatic) {
    time = new VirtualTime(isAutomatic);
  }

  /** Returns a clock that jumps to the next timer whenever the scripts have nothing else to do. */
  public static VirtualClock automatic() {
    return new VirtualClock(true);
  }

  /** Returns a clock that only {@link #advance} moves, for a test that feeds a {@link Job}. */
  public static VirtualClock manual() {
    return new VirtualClock(false);
  }

  /** Returns the time since the start, as the command {@code elapsed} does. */
  public Duration elapsed() {
    return Duration.ofNanos(time.now());
  }

  /**
   * Moves the clock on from timer to timer. It first lets the jobs do all that they can, and
   * returns once they have done what is due by the new time.
   *
   * @throws IllegalArgumentException if the duration is negative, or takes the clock past 292 years
   */
  public void advance(Duration duration) throws InterruptedException {
    if (duration.isNegative()) {
      throw new IllegalArgumentException("a clock cannot go back: " + duration);
    }
    long nanos = TimeUnit.NANOSECONDS.convert(duration);
    if (nanos >= Long.MAX_VALUE - time.now()) {
      throw new IllegalArgumentException("a clock cannot go past 292 years: " + duration);
    }
    time.advance(nanos);
  }
}
