package dev.magritte.library.parallel;

import dev.magritte.runtime.Host;

/**
 * Decides how many values a parallel fan holds at once. Each worker has its next value ready. While
 * calls are short it has more, or the owner would have to wake for every one.
 */
final class ReadAhead {
  private static final int MOST = 256;

  /** The values in hand should last the workers about this long. */
  private static final long LEAST_NANOS = 4_000_000;

  private final Host host;
  private final long least;
  private long size;
  private long finished;
  private long since;

  ReadAhead(long workers, Host host) {
    this.host = host;
    this.since = host.nanoTime();
    this.least = 2 * Math.min(workers, MOST);
    this.size = least;
  }

  long size() {
    return size;
  }

  boolean hasGrown() {
    return size > least;
  }

  void noteFinished() {
    if (++finished >= size) {
      long now = host.nanoTime();
      if (now - since < LEAST_NANOS) {
        size = Math.max(least, Math.min(2 * size, MOST));
      } else if (now - since > 4 * LEAST_NANOS) {
        size = Math.max(least, size / 2);
      }
      finished = 0;
      since = now;
    }
  }
}
