package dev.magritte.common;

import java.time.Duration;

/**
 * What one stage of a pipeline, or one line after {@code &}, has done up to some moment. It sums
 * all the runs of that place in a context, and is immutable. Only the engine implements it, so
 * later releases may add methods.
 */
public interface StageCounts {
  /** Returns the stage's place, whose {@link Location#text} is the stage as it was written. */
  Location stage();

  /** Returns how many values it has taken from its input. */
  long read();

  /** Returns how many of its values have been taken from its output. */
  long written();

  /** Returns how long it has been ready to read, with no value there. */
  Duration waitedToRead();

  /** Returns how long it has had a value to write, with no reader there. */
  Duration waitedToWrite();
}
