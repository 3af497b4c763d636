package dev.magritte.system.file;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.magritte.runtime.thread.Daemons;
import dev.magritte.system.io.Streams;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.channels.Channels;
import java.nio.channels.ClosedChannelException;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** One use of a file, pipe or device. Any thread may close it, even while its opening blocks. */
final class FileHandle implements Closeable {
  private static final int RELEASE_ATTEMPTS = 100;
  private static final long RELEASE_PAUSE_NANOS = 100_000;

  interface Io<T> {
    T run() throws IOException;
  }

  private final Path real;
  private final boolean regular;
  private volatile @Nullable Closeable opened;
  private volatile boolean opening;
  private volatile boolean closed;

  FileHandle(Path real, boolean regular) {
    this.real = real;
    this.regular = regular;
  }

  InputStream read() throws IOException {
    return regular ? open(() -> Files.newInputStream(real)) : Channels.newInputStream(device(READ));
  }

  OutputStream append() throws IOException {
    return regular
        ? open(() -> Files.newOutputStream(real, CREATE, APPEND))
        : Channels.newOutputStream(device(APPEND));
  }

  @Override
  public void close() {
    closed = true;
    // No interrupt reaches a thread that waits to open a named pipe, and left alone it would take
    // the place of the pipe's next user. Opening both ends frees it, and never waits.
    try {
      for (int i = 0; i < RELEASE_ATTEMPTS && opening && !regular; i++) {
        Files.newByteChannel(real, READ, WRITE).close();
        LockSupport.parkNanos(RELEASE_PAUSE_NANOS);
      }
    } catch (IOException ignored) {
      // The thread then ends when the pipe's other end is opened.
    }
    Streams.discard(opened);
  }

  <T extends Closeable> T open(Io<T> opener) throws IOException {
    opening = true;
    try {
      T stream = closed ? null : opener.run();
      opened = stream;
      if (stream == null || closed) {
        Streams.discard(stream);
        throw new ClosedChannelException();
      }
      return stream;
    } finally {
      opening = false;
    }
  }

  private ByteChannel device(OpenOption mode) throws IOException {
    ByteChannel channel = open(() -> Files.newByteChannel(real, mode));
    return Runtime.version().feature() < 21 ? channel : new OnPlatformThreads(channel);
  }

  /**
   * Does each wait on a platform thread. Nothing can wake a virtual thread that is blocked on a
   * pipe or a device, and closing the channel would wait for it.
   */
  private record OnPlatformThreads(ByteChannel channel) implements ByteChannel {
    @Override
    public int read(ByteBuffer into) throws IOException {
      return await(() -> channel.read(into));
    }

    @Override
    public int write(ByteBuffer from) throws IOException {
      return await(() -> channel.write(from));
    }

    @Override
    public boolean isOpen() {
      return channel.isOpen();
    }

    @Override
    public void close() throws IOException {
      channel.close();
    }

    private static int await(Callable<Integer> wait) throws IOException {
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
}
