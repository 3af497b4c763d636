package dev.magritte.system.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** The bytes of a file, or of a program's output. Any thread may open it or close it. */
public interface ByteSource extends AutoCloseable {
  /** Returns what errors call it. */
  String name();

  /** Returns the bytes; call it once. It may block. Closing the stream closes this source. */
  InputStream open() throws IOException;

  /** Has {@link #open} give the bytes as they are stored, and not decompress a gzip file. */
  default ByteSource raw() {
    return this;
  }

  /** Returns the threads of the program that gives the bytes, or null for a file. */
  default @Nullable Executor threads() {
    return null;
  }

  /** Releases the bytes, opened or not. A read that is blocked then ends. */
  @Override
  void close();
}
