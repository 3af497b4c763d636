package dev.magritte.system.io;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Gives up on streams. */
public final class Streams {
  private Streams() {}

  /** Closes a stream whose content no longer matters. */
  public static void discard(@Nullable Closeable stream) {
    try {
      if (stream != null) {
        stream.close();
      }
    } catch (IOException ignored) {
      // Nothing is lost, and the descriptor is released all the same.
    }
  }
}
