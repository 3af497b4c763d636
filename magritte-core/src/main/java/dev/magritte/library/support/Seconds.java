package dev.magritte.library.support;

import dev.magritte.common.Limits;
import dev.magritte.value.Crash;
import dev.magritte.value.Numbers;
import dev.magritte.value.Printer;
import java.time.Duration;

/** Reads the times that commands take, which are numbers of seconds or a host's durations. */
public final class Seconds {
  private Seconds() {}

  /** Returns a time in nanoseconds. One that is too long for that is as good as for ever. */
  public static long nanos(Limits limits, Object seconds) {
    double amount =
        seconds instanceof Duration time
            ? time.getSeconds() + time.getNano() / 1e9
            : Numbers.of(seconds, limits).doubleValue();
    if (!(amount >= 0)) {
      throw new Crash("a time in seconds must not be negative, but got " + Printer.brief(seconds));
    }
    return Math.max(Math.round(amount * 1e9), amount > 0 ? 1 : 0);
  }
}
