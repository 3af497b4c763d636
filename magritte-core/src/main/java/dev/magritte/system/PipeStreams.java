package dev.magritte.system;

import dev.magritte.runtime.thread.Daemons;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/**
 * Makes waits on a named pipe or a device safe for virtual threads. Nothing can wake one that is
 * blocked in a file's read or write, and closing the file would wait for it; so each such wait is
 * done on a platform thread.
 */
final class PipeStreams {
  private static final boolean HAS_VIRTUAL_THREADS = Runtime.version().feature() >= 21;

  private PipeStreams() {}

  static InputStream closable(InputStream in) {
    if (!HAS_VIRTUAL_THREADS) {
      return in;
    }
    return new InputStream() {
      @Override
      public int read() throws IOException {
        return onPlatformThread(in::read);
      }

      @Override
      public int read(byte[] bytes, int start, int length) throws IOException {
        return onPlatformThread(() -> in.read(bytes, start, length));
      }

      @Override
      public int available() throws IOException {
        return in.available();
      }

      @Override
      public void close() throws IOException {
        in.close();
      }
    };
  }

  static OutputStream closable(OutputStream out) {
    if (!HAS_VIRTUAL_THREADS) {
      return out;
    }
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int start, int length) throws IOException {
        onPlatformThread(
            () -> {
              out.write(bytes, start, length);
              return length;
            });
      }

      @Override
      public void close() throws IOException {
        out.close();
      }
    };
  }

  private static int onPlatformThread(Callable<Integer> wait) throws IOException {
    FutureTask<Integer> task = new FutureTask<>(wait);
    Daemons.newThread("magritte-pipe", task).start();
    try {
      return task.get();
    } catch (InterruptedException interrupted) {
      task.cancel(true);
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    } catch (ExecutionException failure) {
      throw failure.getCause() instanceof IOException own ? own : new IOException(failure);
    }
  }
}
