package dev.magritte.host.channel;

import dev.magritte.value.OverLimit;
import java.io.IOException;
import java.io.Reader;

/** Gathers a reader's next line. It reads nothing past the line's end, which stays the host's. */
final class LineBuffer {
  private static final int CHUNK = 256;

  /** An endless line must not keep the scheduler from its other work. */
  private static final int MOST_AT_ONCE = 1 << 16;

  private final char[] chunk = new char[CHUNK];
  private StringBuilder text = new StringBuilder();
  private boolean complete;
  private boolean ended;

  /** Set while passing over the rest of a line that was too long. */
  private boolean skipping;

  /** Tells whether there is a whole line, or will be none. */
  boolean isSettled() {
    return complete || ended;
  }

  boolean hasLine() {
    return complete;
  }

  /** Reads as much of the line as has arrived. */
  void fill(Reader reader, int longest) throws IOException {
    for (int read = 0; !isSettled() && read < MOST_AT_ONCE && reader.ready(); ) {
      read += reader.markSupported() ? readChunk(reader) : add(reader.read());
      refuseLonger(longest);
    }
    refuseLonger(longest);
  }

  /** Adds a character, or the end for -1, and returns 1. */
  int add(int character) {
    if (character >= 0 && character != '\n') {
      if (!skipping) {
        text.append((char) character);
      }
      return 1;
    }
    ended = character < 0;
    complete = !skipping && (!ended || !text.isEmpty());
    skipping = false;
    if (!text.isEmpty() && text.charAt(text.length() - 1) == '\r') {
      text.setLength(text.length() - 1);
    }
    return 1;
  }

  String takeLine() {
    String line = text.toString();
    clear();
    return line;
  }

  private int readChunk(Reader reader) throws IOException {
    reader.mark(CHUNK);
    int count = reader.read(chunk, 0, CHUNK);
    if (count < 0) {
      return add(-1);
    }
    int used = 0;
    while (used < count && !complete) {
      used += add(chunk[used]);
    }
    if (used < count) {
      reader.reset();
      for (long left = used; left > 0; ) {
        left -= Math.max(1, reader.skip(left));
      }
    }
    return Math.max(1, used);
  }

  private void refuseLonger(int longest) {
    // One more is let through for now, as it may be the first half of the line's end.
    if (text.length() - (complete ? 0 : 1) > longest) {
      skipping = !complete;
      clear();
      throw new OverLimit("string length", longest);
    }
  }

  private void clear() {
    complete = false;
    if (text.capacity() > MOST_AT_ONCE) {
      text = new StringBuilder();
    } else {
      text.setLength(0);
    }
  }
}
