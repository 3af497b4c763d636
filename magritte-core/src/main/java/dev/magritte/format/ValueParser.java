package dev.magritte.format;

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
}
