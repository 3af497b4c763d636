package dev.magritte.system.io;

import dev.magritte.value.Crash;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/** Collects bytes, and opens and writes their stream on another thread. Thread-safe. */
public final class WriteBehind {
  private static final int FULL = 1 << 16;

  /** Work on the stream's file. It may block. */
  public interface Task {
    void run() throws IOException;
  }

  private final Callable<OutputStream> opener;
  private final Executor executor;
  private final boolean prompt;
  private final Runnable onProgress;

  private ByteArrayOutputStream pending = new ByteArrayOutputStream();
  private ByteArrayOutputStream spare = new ByteArrayOutputStream();
  private @Nullable OutputStream stream;
  private @Nullable Task afterBatch;

  /** Counts bytes and tasks, as the marks do. */
  private long accepted;

  /** Is -1 until the stream is open. */
  private long written = -1;

  /** How far someone has asked for the bytes to be written. */
  private long wanted = -1;

  private boolean scheduled;
  private boolean draining;
  private boolean closesWhenDrained;
  private boolean abandoned;
  private int copies;
  private @Nullable Throwable failure;

  /**
   * If {@code prompt}, bytes are written at once, and collect only while a write is under way.
   * {@code opener} may block, and {@code onProgress} runs on any thread.
   */
  public WriteBehind(
      Callable<OutputStream> opener, Executor executor, boolean prompt, Runnable onProgress) {
    this.opener = opener;
    this.executor = executor;
    this.prompt = prompt;
    this.onProgress = onProgress;
  }

  /** Adds bytes without waiting. The caller must stop adding once {@link #isFull} holds. */
  public synchronized void write(byte[] bytes, int count) {
    if (!isBroken()) {
      pending.write(bytes, 0, count);
      accepted += count;
      if (prompt || isFull()) {
        flush();
      }
    }
  }

  public synchronized boolean isFull() {
    return pending.size() >= FULL && !isBroken();
  }

  /** Starts to write all that is here, and returns a mark for {@link #hasWritten}. */
  public synchronized long flush() {
    wanted = accepted;
    if (!scheduled && !draining && (closesWhenDrained || (written < wanted && !isBroken()))) {
      scheduled = execute(this::drain);
    }
    return wanted;
  }

  /** As {@link #flush}, but the mark is reached only once {@code task} has run after the writes. */
  public synchronized long flushThen(Task task) {
    afterBatch = task;
    accepted++;
    return flush();
  }

  /** Tells whether the bytes up to a mark are written, or never will be. */
  public synchronized boolean hasWritten(long mark) {
    return written >= mark || isBroken();
  }

  /** Copies a source's bytes on another thread, and closes it. */
  public synchronized void copyFrom(ByteSource source) {
    Executor threads = Objects.requireNonNullElse(source.threads(), executor);
    try {
      threads.execute(() -> copy(source));
      copies++;
    } catch (RejectedExecutionException over) {
      // The program has been stopped since it handed over its output.
      source.close();
    }
  }

  public synchronized boolean isCopying() {
    return copies > 0;
  }

  /**
   * Returns why bytes were lost, if any were. A {@link Crash} comes from what was to be written.
   */
  public synchronized @Nullable Throwable failure() {
    return failure;
  }

  public synchronized void fail(Throwable thrown) {
    if (!isBroken()) {
      failure = thrown;
    }
    notifyAll();
  }

  /** Closes the stream on another thread, once all is written. */
  public synchronized void closeSoon() {
    closesWhenDrained = true;
    flush();
  }

  /** Writes what is left on this thread, and closes the stream. */
  public void closeNow() {
    synchronized (this) {
      closesWhenDrained = true;
      wanted = accepted;
      boolean interrupted = false;
      while (draining) {
        try {
          wait();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
    drain();
  }

  /** Drops what is not written, and returns the stream, if it is open, for the caller to close. */
  public synchronized @Nullable OutputStream abandon() {
    abandoned = true;
    notifyAll();
    return stream;
  }

  private boolean isBroken() {
    return abandoned || failure != null;
  }

  private boolean execute(Runnable task) {
    try {
      executor.execute(task);
      return true;
    } catch (RejectedExecutionException refusal) {
      fail(new IOException("the host's executor refused the work", refusal));
      return false;
    }
  }

  private void drain() {
    synchronized (this) {
      scheduled = false;
      if (draining) {
        return;
      }
      draining = true;
    }
    boolean more;
    do {
      try {
        more = drainOnce();
      } catch (Exception e) {
        fail(e);
        more = true;
      }
      onProgress.run();
    } while (more);
  }

  /** Opens, writes or closes, whichever is due; returns false if nothing was. */
  private boolean drainOnce() throws Exception {
    OutputStream out;
    ByteArrayOutputStream batch = null;
    Task task = null;
    long mark;
    boolean opens;
    synchronized (this) {
      out = stream;
      mark = accepted;
      boolean due = written < wanted && !isBroken();
      opens = due && out == null;
      if (due && out != null) {
        batch = pending;
        pending = spare;
        spare = batch;
        task = afterBatch;
        afterBatch = null;
      } else if (out != null && (abandoned || closesWhenDrained)) {
        stream = null;
      } else if (!opens) {
        draining = false;
        notifyAll();
        return false;
      }
      notifyAll();
    }
    if (out == null) {
      opened(opener.call());
    } else if (batch == null) {
      out.close();
    } else {
      batch.writeTo(out);
      out.flush();
      batch.reset();
      if (task != null) {
        task.run();
      }
      reached(mark);
    }
    return true;
  }

  private synchronized void opened(OutputStream out) {
    stream = out;
    written = 0;
  }

  private synchronized void reached(long mark) {
    written = mark;
  }

  private void copy(ByteSource source) {
    byte[] buffer = new byte[FULL];
    try (source) {
      InputStream in = source.raw().open();
      int count;
      do {
        count = in.read(buffer);
      } while (count >= 0 && writeWhenRoom(buffer, count));
    } catch (IOException | RuntimeException e) {
      // A program's output fails only when the program is stopped, which its own frame reports.
      if (source.threads() == null) {
        fail(FileErrors.cannot("read", source.name(), e));
      }
    } finally {
      synchronized (this) {
        copies--;
      }
      onProgress.run();
    }
  }

  private synchronized boolean writeWhenRoom(byte[] bytes, int count) throws IOException {
    try {
      while (isFull()) {
        wait();
      }
    } catch (InterruptedException e) {
      throw new InterruptedIOException();
    }
    if (closesWhenDrained) {
      return false;
    }
    write(bytes, count);
    return !isBroken();
  }
}
