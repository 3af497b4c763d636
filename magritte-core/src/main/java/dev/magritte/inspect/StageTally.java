package dev.magritte.inspect;

import dev.magritte.common.Location;
import dev.magritte.common.StageCounts;
import java.time.Duration;

/**
 * The running counts of one stage. Its own monitor guards it, so a reader needs no realm's lock.
 */
final class StageTally {
  /** One end of the stage. Its time runs while any of the stage's processes waits there. */
  final class End {
    private long values;
    private long waited;
    private long waitingSince;
    private int waiting;

    void count() {
      synchronized (StageTally.this) {
        values++;
      }
    }

    void beginWait(long now) {
      synchronized (StageTally.this) {
        waitingSince = waiting++ == 0 ? now : waitingSince;
      }
    }

    void endWait(long now) {
      synchronized (StageTally.this) {
        waited += --waiting == 0 ? now - waitingSince : 0;
      }
    }

    private Duration waited(long now) {
      return Duration.ofNanos(waited + (waiting > 0 ? Math.max(0, now - waitingSince) : 0));
    }
  }

  private record Counts(
      Location stage, long read, long written, Duration waitedToRead, Duration waitedToWrite)
      implements StageCounts {
    @Override
    public String toString() {
      return "%s: %s: read %d, written %d, waited %d ms to read and %d ms to write"
          .formatted(
              stage,
              stage.text(),
              read,
              written,
              waitedToRead.toMillis(),
              waitedToWrite.toMillis());
    }
  }

  final End input = new End();
  final End output = new End();
  private final Location stage;

  StageTally(Location stage) {
    this.stage = stage;
  }

  synchronized StageCounts at(long now) {
    return new Counts(stage, input.values, output.values, input.waited(now), output.waited(now));
  }
}
