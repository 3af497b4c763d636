package dev.magritte.format;

import dev.magritte.text.TextInput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Feeds a parser from a stream of text. Its reads block, so it belongs on the executor. */
public final class ValueReader {
  private final TextInput text;
  private final ValueParser parser;
  private final boolean isAllInput;
  private final char[] chunk = new char[32 * 1024];
  private boolean atLineStart = true;
  private boolean drained;
  private long fed;

  /** Unless the text {@code isAllInput}, its end only ends a line, and the parser can take more. */
  public ValueReader(TextInput text, ValueParser parser, boolean isAllInput) {
    this.text = text;
    this.parser = parser;
    this.isAllInput = isAllInput;
  }

  /** Returns the next value, waiting for text if need be, or null at the end. */
  public @Nullable Object next() throws IOException {
    Object value = parser.next();
    while (value == null && !drained) {
      feed();
      value = parser.next();
    }
    return value;
  }

  /** Returns the next value if it needs no more text, and otherwise null. */
  public @Nullable Object nextReady() {
    return parser.next();
  }

  /** Returns about how many characters the values so far stand for. */
  public long size() {
    return fed + parser.expansion();
  }

  private void feed() throws IOException {
    int count = text.read(chunk, 0, chunk.length - 1);
    if (count > 0) {
      if (Character.isHighSurrogate(chunk[count - 1])) {
        count += Math.max(0, text.read(chunk, count, 1));
      }
      atLineStart = chunk[count - 1] == '\n' || chunk[count - 1] == '\r';
      fed += count;
      parser.feed(new String(chunk, 0, count));
      return;
    }
    drained = true;
    if (isAllInput) {
      parser.end();
    } else if (!atLineStart) {
      parser.feed("\n");
    }
  }
}
