package dev.magritte.shell.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/** Standard output and standard error, in the order in which they were written. Thread-safe. */
public final class StandardStreams {
  private static final int UNKNOWN = 0;
  private static final int PIPE = 0x1000;
  private static final int DEVICE = 0x2000;
  private static final int SOCKET = 0xC000;
  private static final int TYPE_BITS = 0xF000;

  private final BatchedOutput out = new BatchedOutput(new FileOutputStream(FileDescriptor.out));
  private final PrintStream errors = new PrintStream(new AfterOutput(), false, UTF_8);

  public BatchedOutput out() {
    return out;
  }

  public PrintStream errors() {
    return errors;
  }

  /** Returns a writer for {@code print}. */
  public Writer printer() {
    return new PrintTarget() {
      @Override
      protected void print(String text) {
        out.write(text, "");
      }

      @Override
      protected void handOver() {
        out.flush();
      }
    };
  }

  /** Tells whether a failure to write means only that the reader has left. */
  public static boolean isOutputPiped() {
    // The exception's message would tell, but it is in the user's language.
    int type = typeOf("/dev/stdout");
    return type == PIPE || type == SOCKET || type == UNKNOWN;
  }

  /** Tells, cheaply, whether standard input could be a terminal. */
  public static boolean mayInputBeTerminal() {
    int type = typeOf("/dev/stdin");
    return type == DEVICE || type == UNKNOWN;
  }

  private static int typeOf(String file) {
    try {
      return (Integer) Files.getAttribute(Path.of(file), "unix:mode") & TYPE_BITS;
    } catch (IOException | UnsupportedOperationException | IllegalArgumentException e) {
      return UNKNOWN;
    }
  }

  private final class AfterOutput extends OutputStream {
    private final OutputStream stream = new FileOutputStream(FileDescriptor.err);

    @Override
    public void write(int single) throws IOException {
      write(new byte[] {(byte) single}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.flush();
      stream.write(bytes, offset, length);
    }
  }
}
