package dev.magritte.format;

import dev.magritte.text.TextInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * Turns text into values as the text arrives. It never blocks, so the same parser serves a channel
 * on the scheduler's thread and a file on the executor.
 */
public interface ValueParser {
  /** Takes more text, cut anywhere between code points. {@link #next} must have returned null. */
  void feed(String text);

  /** Says that no more text will come. {@link #next} must have returned null. */
  void end();

  /** Returns the next value, or null if the text so far completes no other. */
  @Nullable Object next();

  /** Returns the text of bytes. It may block, if the format declares its own encoding. */
  default TextInput decode(InputStream in, String name, @Nullable Charset encoding)
      throws IOException {
    return TextInput.of(in, name, encoding);
  }

  /** Returns about how many bytes aliases or entities have added to the values so far. */
  default long expansion() {
    return 0;
  }

  /** Tells whether the work after {@link #end} cannot be broken off, and so needs a thread. */
  default boolean endsSlowly() {
    return false;
  }
}
