package dev.magritte.library.control;

import dev.magritte.library.support.Options;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;

/** The pauses between the attempts of one {@code retry}. */
final class Backoff {
  static final String OPTIONS = "delay factor max-delay jitter";

  private final double factor;
  private final double jitter;
  private final double longest;
  private double pause;

  Backoff(Options options) {
    Long delay = options.nanos("delay");
    Double growth = options.amount("factor", 1, Double.MAX_VALUE, "a number of at least 1");
    Double spread = options.amount("jitter", 0, 1, "a fraction from 0 to 1");
    Long most = options.nanos("max-delay");
    if (delay == null && (growth != null || spread != null || most != null)) {
      throw options.wrong("delay", "the first pause in seconds");
    }
    factor = Objects.requireNonNullElse(growth, 1.0);
    jitter = Objects.requireNonNullElse(spread, 0.0);
    longest = most == null ? Long.MAX_VALUE : (double) most;
    pause = delay == null ? 0 : Math.min((double) delay, longest);
  }

  /** Returns the next pause. At the longest it is still spread out, but only downward. */
  long nextNanos() {
    double least = pause * (1 - jitter);
    double most = Math.min(pause * (1 + jitter), longest);
    pause = Math.min(pause * factor, longest);
    return Math.round(least < most ? ThreadLocalRandom.current().nextDouble(least, most) : least);
  }
}
