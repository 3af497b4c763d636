package dev.magritte.format.json;

import com.fasterxml.jackson.core.async.ByteArrayFeeder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** Feeds the JSON parser a chunk of text line by line, and knows which line it is at. */
final class Utf8Lines {
  private byte[] bytes = {};
  private int start;
  private int end;
  private long fedBeforeLine;
  private long fed;
  private long line = 1;
  private byte last;
  private boolean owesValue;
  private boolean closesEarly;

  void refill(byte[] chunk) {
    bytes = chunk;
    start = 0;
    end = 0;
  }

  long line() {
    return line;
  }

  /** Feeds up to the next line end; returns false if the chunk is used up. */
  boolean feedNext(ByteArrayFeeder feeder) throws IOException {
    if (end == bytes.length) {
      return false;
    }
    start = end;
    if (last == '\n' || (last == '\r' && bytes[start] != '\n')) {
      line++;
    }
    int at = start;
    while (at < bytes.length - 1 && bytes[at] != '\n' && bytes[at] != '\r') {
      at++;
    }
    last = bytes[at];
    end = at + 1;
    lookAtEnds();
    fedBeforeLine = fed;
    fed += end - start;
    feeder.feedInput(bytes, start, end);
    return true;
  }

  /**
   * Tells, once, whether this line starts with a closing bracket and the one before ends in a comma
   * or a colon. Jackson forgets that a value is due when its input stops there.
   */
  boolean takeEarlyClose() {
    boolean found = closesEarly;
    closesEarly = false;
    return found;
  }

  private void lookAtEnds() {
    int first = start;
    int after = end;
    while (first < after && isSpace(first)) {
      first++;
    }
    while (first < after && isSpace(after - 1)) {
      after--;
    }
    if (first < after) {
      closesEarly = owesValue && (bytes[first] == '}' || bytes[first] == ']');
      owesValue = bytes[after - 1] == ',' || bytes[after - 1] == ':';
    }
  }

  private boolean isSpace(int at) {
    return bytes[at] >= 0 && bytes[at] <= ' ';
  }

  /** Returns whole characters of this line around the last byte before a stream offset. */
  String around(long offset, int before, int after) {
    int at = (int) Math.max(start, Math.min(end - 1, start + offset - fedBeforeLine - 1));
    int from = Math.max(start, at - before);
    int to = Math.min(end, at + after);
    while (from > start && isContinuation(from)) {
      from--;
    }
    while (to < end && isContinuation(to)) {
      to++;
    }
    return new String(bytes, from, to - from, StandardCharsets.UTF_8);
  }

  private boolean isContinuation(int at) {
    return (bytes[at] & 0xC0) == 0x80;
  }
}
