package dev.magritte.shell.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Text on its way to a stream. Sparse text is out before {@link #write} returns, and a flood goes
 * in batches, none later than a few milliseconds. Thread-safe.
 *
 * <p>A thread of its own does the writing, so a reader that has stalled cannot keep a script from
 * being stopped.
 */
public final class BatchedOutput {
  private static final int BATCH_CHARS = 1 << 16;
  private static final long BATCH_MILLIS = 10;
  private static final long STALL_MILLIS = 500;

  /** This many writes go out one by one. The allowance is renewed after a pause. */
  private static final int SINGLE_WRITES = 64;

  private final OutputStream stream;
  private final StringBuilder pending = new StringBuilder();
  private @Nullable Thread pump;
  private @Nullable IOException failure;
  private @Nullable Runnable onFailure;
  private int singleWrites;
  private boolean writing;
  private long writingSince;
  private boolean awaited;
  private boolean hurried;
  private boolean abandoned;

  public BatchedOutput(OutputStream stream) {
    this.stream = stream;
  }

  /** Sets what to do when the stream fails. All later text is dropped. */
  public synchronized void onFailure(Runnable action) {
    onFailure = action;
  }

  public synchronized @Nullable IOException failure() {
    return failure;
  }

  /** From now on, gives up on a reader that takes nothing for a while. */
  public synchronized void hurry() {
    hurried = true;
    notifyAll();
  }

  public synchronized void write(String text, String end) {
    if (abandoned) {
      return;
    }
    boolean wasEmpty = pending.isEmpty();
    pending.append(text).append(end);
    if (singleWrites < SINGLE_WRITES) {
      singleWrites++;
      flush();
    } else if (pending.length() >= BATCH_CHARS) {
      flush();
    } else if (wasEmpty) {
      notifyAll();
    }
  }

  /** Waits until all the text is out. An interrupt is kept for the caller. */
  public synchronized void flush() {
    boolean interrupted = false;
    while (!abandoned && (writing || !pending.isEmpty())) {
      if (!awaited && !pending.isEmpty()) {
        startPump();
        awaited = true;
        notifyAll();
      }
      try {
        wait(hurried ? STALL_MILLIS : 0);
        abandoned |= hurried && writing && isPast(writingSince, STALL_MILLIS);
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void startPump() {
    if (pump == null) {
      pump =
          new Thread("mag-output") {
            @Override
            public void run() {
              pump();
            }
          };
      pump.setDaemon(true);
      pump.start();
    }
  }

  private void pump() {
    try {
      while (true) {
        stream.write(nextBatch().getBytes(UTF_8));
      }
    } catch (IOException e) {
      fail(e);
    } catch (InterruptedException | OutOfMemoryError e) {
      fail(new IOException(e.getMessage(), e));
    }
  }

  private synchronized String nextBatch() throws InterruptedException {
    writing = false;
    notifyAll();
    long idleSince = System.nanoTime();
    while (pending.isEmpty()) {
      if (isPast(idleSince, 10 * BATCH_MILLIS)) {
        singleWrites = 0;
      }
      wait(singleWrites == 0 ? 0 : 10 * BATCH_MILLIS);
    }
    for (long start = System.nanoTime(); !awaited && !isPast(start, BATCH_MILLIS); ) {
      wait(BATCH_MILLIS);
    }
    String batch = pending.toString();
    pending.setLength(0);
    if (batch.length() > 4 * BATCH_CHARS) {
      pending.trimToSize();
    }
    awaited = false;
    writing = true;
    writingSince = System.nanoTime();
    return batch;
  }

  private synchronized void fail(IOException cause) {
    failure = cause;
    abandoned = true;
    if (onFailure != null) {
      onFailure.run();
    }
    notifyAll();
  }

  private static boolean isPast(long startNanos, long millis) {
    return System.nanoTime() - startNanos >= millis * 1_000_000;
  }
}
