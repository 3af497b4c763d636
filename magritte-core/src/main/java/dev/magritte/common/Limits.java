package dev.magritte.common;

import java.time.Duration;
import java.util.Optional;

/**
 * What one evaluation may use. Passing a limit ends the evaluation with an error that names it.
 * Immutable and thread-safe.
 */
public final class Limits {
  private static final int TIME = 0;
  private static final int STEPS = 1;
  private static final int CALL_DEPTH = 2;
  private static final int PROCESSES = 3;
  private static final int STRING_LENGTH = 4;
  private static final int NUMBER_DIGITS = 5;
  private static final int COLLECTION_SIZE = 6;
  private static final int MEMORY = 7;
  private static final int SOURCE_LENGTH = 8;
  private static final int SOURCE_NESTING = 9;
  private static final int CLEANUP_TIME = 10;

  /** The longest array that every JVM can make. */
  private static final int LONGEST = Integer.MAX_VALUE - 8;

  private static final Limits DEFAULTS =
      new Limits(new long[CLEANUP_TIME + 1])
          .with(TIME, Long.MAX_VALUE)
          .withSteps(Long.MAX_VALUE)
          .withCallDepth(400_000)
          .withProcesses(200_000)
          .withStringLength(16_000_000)
          .withNumberDigits(100_000)
          .withCollectionSize(4_000_000)
          .withMemory(160L << 20)
          .withSourceLength(1_000_000)
          .withSourceNesting(200)
          .with(CLEANUP_TIME, 1_000_000_000L);

  private final long[] values;

  private Limits(long[] values) {
    this.values = values;
  }

  /** Returns limits that leave time and steps open and keep a script within a 256 MB heap. */
  public static Limits defaults() {
    return DEFAULTS;
  }

  /**
   * Returns limits for trusted scripts, which may use all that the JVM has. The source's nesting
   * keeps its default, which guards the Java stack, and the time for cleanup is one minute.
   */
  public static Limits none() {
    return DEFAULTS
        .withCallDepth(LONGEST)
        .withProcesses(LONGEST)
        .withStringLength(LONGEST)
        // BigInteger ends a little above this.
        .withNumberDigits(600_000_000)
        .withCollectionSize(LONGEST)
        .withMemory(Long.MAX_VALUE)
        .withSourceLength(LONGEST)
        .withCleanupTime(Duration.ofMinutes(1));
  }

  /** Limits the time from an evaluation's start to its end, waiting included. */
  public Limits withTimeout(Duration timeout) {
    return with(TIME, nanos(timeout));
  }

  /**
   * Limits the time that all compensations together get once an evaluation is being stopped: by a
   * cancellation, a limit, a deadlock, {@code exit} or the closing of its context.
   */
  public Limits withCleanupTime(Duration time) {
    return with(CLEANUP_TIME, nanos(time));
  }

  /**
   * Limits the steps of all processes. A step is about one call, or one value in a stage. Work on a
   * large value counts as many steps.
   */
  public Limits withSteps(long steps) {
    return with(STEPS, steps);
  }

  /** Limits the calls that one process has not yet returned from. Tail calls do not count. */
  public Limits withCallDepth(int calls) {
    return with(CALL_DEPTH, calls);
  }

  /** Limits the processes that are alive at one time in a context. */
  public Limits withProcesses(int processes) {
    return with(PROCESSES, processes);
  }

  /** Limits the characters of a string that a script makes. */
  public Limits withStringLength(int characters) {
    return with(STRING_LENGTH, characters);
  }

  /** Limits the decimal digits of a number that a script makes. */
  public Limits withNumberDigits(int digits) {
    return with(NUMBER_DIGITS, digits);
  }

  /** Limits the values in one vector, environment, substitution or result. */
  public Limits withCollectionSize(int values) {
    return with(COLLECTION_SIZE, values);
  }

  /** Limits the bytes that a context's processes, variables and results hold, by estimate. */
  public Limits withMemory(long bytes) {
    return with(MEMORY, bytes);
  }

  /** Limits the characters of a script. */
  public Limits withSourceLength(int characters) {
    return with(SOURCE_LENGTH, characters);
  }

  /** Limits how deeply a script's brackets and operators nest. */
  public Limits withSourceNesting(int levels) {
    return with(SOURCE_NESTING, levels);
  }

  /** Returns the time limit, if there is one. */
  public Optional<Duration> timeout() {
    long nanos = values[TIME];
    return nanos == Long.MAX_VALUE ? Optional.empty() : Optional.of(Duration.ofNanos(nanos));
  }

  /** Returns the time that compensations get once an evaluation is being stopped. */
  public Duration cleanupTime() {
    return Duration.ofNanos(values[CLEANUP_TIME]);
  }

  /** Returns the limit on steps; {@code Long.MAX_VALUE} means none. */
  public long steps() {
    return values[STEPS];
  }

  /** Returns the limit on call depth. */
  public int callDepth() {
    return (int) values[CALL_DEPTH];
  }

  /** Returns the limit on live processes. */
  public int processes() {
    return (int) values[PROCESSES];
  }

  /** Returns the limit on a string's characters. */
  public int stringLength() {
    return (int) values[STRING_LENGTH];
  }

  /** Returns the limit on a number's digits. */
  public int numberDigits() {
    return (int) values[NUMBER_DIGITS];
  }

  /** Returns the limit on a collection's values. */
  public int collectionSize() {
    return (int) values[COLLECTION_SIZE];
  }

  /** Returns the limit on memory, in bytes; {@code Long.MAX_VALUE} means none. */
  public long memory() {
    return values[MEMORY];
  }

  /** Returns the limit on a script's characters. */
  public int sourceLength() {
    return (int) values[SOURCE_LENGTH];
  }

  /** Returns the limit on a script's nesting. */
  public int sourceNesting() {
    return (int) values[SOURCE_NESTING];
  }

  private static long nanos(Duration time) {
    if (time.isNegative() || time.isZero()) {
      throw new IllegalArgumentException("a limit must be positive, not " + time);
    }
    return time.compareTo(Duration.ofNanos(Long.MAX_VALUE)) < 0 ? time.toNanos() : Long.MAX_VALUE;
  }

  private Limits with(int limit, long value) {
    if (value <= 0) {
      throw new IllegalArgumentException("a limit must be positive, not " + value);
    }
    long[] changed = values.clone();
    changed[limit] = value;
    return new Limits(changed);
  }
}
