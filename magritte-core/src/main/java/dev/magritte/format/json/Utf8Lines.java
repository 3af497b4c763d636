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
    fedBeforeLine = fed;
    fed += end - start;
    feeder.feedInput(bytes, start, end);
    return true;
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
