package dev.magritte.system;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Ways to give up on a stream. */
final class Streams {
  private static final int RELEASE_ATTEMPTS = 100;
  private static final long RELEASE_PAUSE_NANOS = 100_000;

  private Streams() {}

  /** Closes a stream whose content no longer matters. */
  static void discard(@Nullable Closeable stream) {
    try {
      if (stream != null) {
        stream.close();
      }
    } catch (IOException ignored) {
      // Nothing is lost, and the descriptor is released all the same.
    }
  }

  /**
   * Frees a thread that waits to open a named pipe. No interrupt reaches it, and left alone it
   * would take the place of the pipe's next user. Opening both ends never waits.
   */
  static void releaseOpener(Path pipe, BooleanSupplier isStillOpening) {
    try {
      for (int i = 0; i < RELEASE_ATTEMPTS && isStillOpening.getAsBoolean(); i++) {
        Files.newByteChannel(pipe, READ, WRITE).close();
        LockSupport.parkNanos(RELEASE_PAUSE_NANOS);
      }
    } catch (IOException ignored) {
      // The thread then ends when the pipe's other end is opened.
    }
  }
}
