package dev.magritte.system;

import dev.magritte.runtime.Proc;
import java.io.IOException;
import java.io.InputStream;

/** The bytes of a file, or of a program's output. Any thread may open it or close it. */
public interface ByteSource extends AutoCloseable {
  /** Checks that a script may read a file and that it is there. This opens nothing. */
  static ByteSource file(Proc p, String name) {
    return new InputFile(Workspace.of(p).toRead(name), name);
  }

  /** Returns what errors call it. */
  String name();

  /** Returns the bytes; call it once. It may block. Closing the stream closes this source. */
  InputStream open() throws IOException;

  /** Lets go of the bytes, opened or not, and sees to it that a blocked read comes to an end. */
  @Override
  void close();
}
