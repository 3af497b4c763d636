package dev.magritte.host.channel;

import com.google.common.collect.MapMaker;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.thread.Daemons;
import dev.magritte.value.Crash;
import java.io.IOException;
import java.io.Reader;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What has been read of a reader and not yet taken. There is one for each reader, whatever engines
 * and contexts use it, so the part of a line that one has given up on goes to the next.
 *
 * <p>What has arrived is read on the script's thread. Another thread waits for one character more.
 */
final class SharedLines {
  private static final int MOST_LOOKS = 20;

  /** The values must not refer to their readers, which is why each method is handed its own. */
  private static final Map<Reader, SharedLines> BY_READER = new MapMaker().weakKeys().makeMap();

  /** These are platform threads, because {@link #release} relies on the states that they show. */
  private static final Executor THREADS =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          1,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          task -> Daemons.newThread("magritte-reader", task));

  private final LineBuffer buffer = new LineBuffer();
  private final WaitingEnds readers = new WaitingEnds();
  private boolean waiting;
  private boolean released;
  private @Nullable Thread thread;
  private @Nullable Throwable failure;

  private SharedLines() {}

  static SharedLines of(Reader reader) {
    return BY_READER.computeIfAbsent(reader, unused -> new SharedLines());
  }

  /** As {@link Inlet#next}, for lines of at most {@code longest} characters. */
  synchronized @Nullable Object next(Reader reader, int longest, boolean take) throws IOException {
    Throwable thrown = failure;
    if (thrown != null) {
      failure = null;
      throw new Crash(thrown.toString(), thrown);
    }
    if (!waiting) {
      buffer.fill(reader, longest);
    }
    if (buffer.hasLine()) {
      return take ? buffer.takeLine() : this;
    }
    return buffer.isSettled() ? Channel.END : null;
  }

  synchronized void alert(Reader reader, WaitingEnd end) {
    boolean settled = buffer.isSettled() || failure != null;
    readers.add(end, settled);
    if (!settled && !waiting) {
      THREADS.execute(() -> awaitCharacter(reader));
      waiting = true;
    }
  }

  synchronized void forget(WaitingEnd end) {
    readers.remove(end);
  }

  /** Frees the waiting thread if no process needs it, and if that does the reader no harm. */
  void release() {
    release(MOST_LOOKS);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nothing in it throws.
  private synchronized void release(int looksLeft) {
    if (!waiting || !readers.isEmpty()) {
      return;
    }
    // A thread that is in a system call counts as runnable. An interrupt would either not reach it
    // or close the host's stream, so it is left to end with the next character.
    Thread.State state = thread == null ? Thread.State.NEW : thread.getState();
    if (thread != null && (state == Thread.State.WAITING || state == Thread.State.TIMED_WAITING)) {
      released = true;
      thread.interrupt();
    } else if (looksLeft > 0) {
      PolledQueue.TIMER.schedule(() -> release(looksLeft - 1), 5, TimeUnit.MILLISECONDS);
    }
  }

  private void awaitCharacter(Reader reader) {
    synchronized (this) {
      thread = Thread.currentThread();
    }
    int character = -1;
    Throwable thrown = null;
    try {
      character = reader.read();
    } catch (Throwable caught) {
      thrown = caught;
    }
    synchronized (this) {
      if (thrown == null) {
        buffer.add(character);
      } else if (!released) {
        failure = thrown;
      }
      thread = null;
      waiting = false;
      released = false;
      readers.alertAll();
    }
  }
}
