package dev.magritte.format;

import dev.magritte.value.OverLimit;
import dev.magritte.value.Work;
import java.util.function.LongSupplier;

/** Holds the document that a parser is building to the limits, on any thread. */
public final class DocumentSize {
  /** The deepest nesting that is read or written. */
  public static final int MOST_DEPTH = 1000;

  /** About what a value takes on the heap, without its characters. */
  public static final int BYTES_PER_VALUE = 48;

  private final Origin origin;
  private final LongSupplier line;
  private final String advice;
  private final long mostBytes;
  private long values;
  private long bytes;

  /** The {@code advice} ends the error for a document that is too large. */
  public DocumentSize(Origin origin, LongSupplier line, String advice) {
    this.origin = origin;
    this.line = line;
    this.advice = advice;
    // Stopping short of a full heap keeps the other threads from running out too.
    this.mostBytes = Math.min(origin.limits().memory(), Runtime.getRuntime().maxMemory() / 4 * 3);
  }

  public long bytes() {
    return bytes;
  }

  public void add(long more) {
    bytes += more;
    if (bytes > mostBytes) {
      throw overMemory();
    }
  }

  /** Counts a value that has brought its container to {@code count} values. */
  public void addValue(Object value, int count) {
    Work.round(values++, BYTES_PER_VALUE / 2);
    if (count > origin.limits().collectionSize()) {
      throw origin.over(
          "collection size", origin.limits().collectionSize(), line.getAsLong(), advice);
    }
    add(value instanceof Long ? BYTES_PER_VALUE / 2 : BYTES_PER_VALUE);
  }

  public void checkDepth(int depth, String format) {
    if (depth > MOST_DEPTH) {
      throw origin.error(
          line.getAsLong(), "the " + format + " is nested more than " + MOST_DEPTH + " deep");
    }
  }

  public void checkLength(long length) {
    if (length > origin.limits().stringLength()) {
      throw overLength();
    }
  }

  /** Starts on the next document. */
  public void reset() {
    values = 0;
    bytes = 0;
  }

  public OverLimit overMemory() {
    return origin.over("memory", mostBytes, line.getAsLong(), advice);
  }

  public OverLimit overLength() {
    return origin.over("string length", origin.limits().stringLength(), line.getAsLong(), "");
  }
}
