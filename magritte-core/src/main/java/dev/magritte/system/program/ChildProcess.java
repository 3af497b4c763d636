package dev.magritte.system.program;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.magritte.runtime.Realm;
import dev.magritte.runtime.thread.Daemons;
import dev.magritte.system.io.Streams;
import dev.magritte.system.io.WaitList;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.InterruptedIOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * A process of the operating system, from its start until it is reaped.
 *
 * <p>It has threads of its own, which end with it. Its three streams must all be served at once,
 * and on a host's bounded executor they would wait for each other for ever.
 */
final class ChildProcess {
  /** How long a program has between the request to end and being killed. */
  private static final long GRACE_MILLIS = 500;

  /** How long to wait for the end of standard error, which a daemon may have inherited. */
  private static final long LAST_ERRORS_MILLIS = 1000;

  private static final int ERROR_CHUNKS_AHEAD = 4;
  private static final int LAST_ERROR_CHUNKS = 1024;

  private final Realm realm;
  private final WaitList waiters;
  private final boolean relaysErrors;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(task -> Daemons.newThread("magritte-program", task));
  private final CountDownLatch started = new CountDownLatch(1);
  private final CountDownLatch errorsEnded = new CountDownLatch(1);
  private final Semaphore errorRoom = new Semaphore(ERROR_CHUNKS_AHEAD);
  private volatile @Nullable Process process;
  private volatile @Nullable Exception startFailure;

  // These belong to the scheduler.
  private boolean exited;
  private boolean stopRequested;
  private boolean stopping;

  /**
   * Starts the program. Unless it is {@code fed}, its input is at its end at once. If it {@code
   * relaysErrors}, its standard error goes to the context's error writer.
   */
  ChildProcess(
      Realm realm, WaitList waiters, ProcessBuilder builder, boolean fed, boolean relaysErrors) {
    this.relaysErrors = relaysErrors;
    this.realm = realm;
    this.waiters = waiters;
    threads.execute(() -> runToExit(builder, fed));
  }

  Executor threads() {
    return threads;
  }

  /** Waits for the program to start. The scheduler's thread must not call this. */
  Process process() throws IOException {
    try {
      started.await();
    } catch (InterruptedException e) {
      throw new InterruptedIOException();
    }
    Process running = process;
    if (running == null) {
      throw new IOException("it did not start", startFailure);
    }
    return running;
  }

  @Nullable Exception startFailure() {
    return startFailure;
  }

  /** Tells whether the program has been reaped, and its descendants stopped if they were to be. */
  boolean hasEnded() {
    return exited && !stopping;
  }

  int exitCode() {
    Process ended = process;
    return ended == null ? -1 : ended.exitValue();
  }

  /** Stops the program and its descendants, unless it ends by itself within {@code millis}. */
  void stop(long millis) {
    if (!exited && !stopRequested) {
      stopRequested = true;
      stopping = true;
      threads.execute(() -> terminate(millis));
    }
  }

  /** Closes a standard error that is not relayed, once its reader has finished or left. */
  void discardErrors() {
    errorsEnded.countDown();
    try {
      // The program may not have started yet, and this thread must not wait for it.
      threads.execute(this::closeErrors);
    } catch (RejectedExecutionException released) {
      // Releasing the program has closed the stream.
    }
  }

  private void closeErrors() {
    try {
      process().getErrorStream().close();
    } catch (IOException ignored) {
      // It never started, so there is nothing to close.
    }
  }

  /** Lets go of the streams and threads of a program that has ended. */
  void release() {
    Process ended = process;
    if (ended != null) {
      Streams.discard(ended.getInputStream());
      Streams.discard(ended.getErrorStream());
    }
    threads.shutdownNow();
  }

  private void runToExit(ProcessBuilder builder, boolean fed) {
    try {
      Process running;
      try {
        running = builder.start();
        process = running;
      } catch (IOException | RuntimeException e) {
        startFailure = e;
        return;
      } finally {
        started.countDown();
      }
      if (!fed) {
        Streams.discard(running.getOutputStream());
      }
      if (relaysErrors) {
        threads.execute(() -> relayErrors(running));
      }
      running.waitFor();
      errorRoom.release(LAST_ERROR_CHUNKS);
      awaitErrors(relaysErrors ? LAST_ERRORS_MILLIS : 0);
    } catch (InterruptedException released) {
      Thread.currentThread().interrupt();
    } finally {
      post(() -> exited = true);
    }
  }

  /** The host's writer is only ever used on the scheduler's thread, as {@code print} uses it. */
  private void relayErrors(Process running) {
    char[] buffer = new char[4096];
    try (Reader errors = new InputStreamReader(running.getErrorStream(), UTF_8)) {
      for (int count = errors.read(buffer); count >= 0; count = errors.read(buffer)) {
        String text = new String(buffer, 0, count);
        errorRoom.acquire();
        realm.scheduler().post(() -> writeError(text));
      }
    } catch (IOException | InterruptedException ignored) {
      // The program has been released.
    } finally {
      errorsEnded.countDown();
    }
  }

  private void writeError(String text) {
    errorRoom.release();
    realm.console().printError(text);
  }

  private void terminate(long afterMillis) {
    try {
      Process running = process();
      if (!running.waitFor(afterMillis, MILLISECONDS)) {
        // The family is listed first, because orphans can no longer be traced.
        List<ProcessHandle> family = withDescendants(List.of(running.toHandle()));
        family.forEach(ProcessHandle::destroy);
        // Descendants share the standard error, so its end shows that they have all exited.
        if (running.waitFor(GRACE_MILLIS, MILLISECONDS)) {
          awaitErrors(GRACE_MILLIS);
        }
        withDescendants(family).forEach(ProcessHandle::destroyForcibly);
      }
    } catch (IOException | InterruptedException ignored) {
      // It never started, or it has ended and been released.
    } finally {
      post(() -> stopping = false);
    }
  }

  private boolean awaitErrors(long millis) throws InterruptedException {
    return errorsEnded.await(millis, MILLISECONDS);
  }

  /** Parents come first, so that none goes on to its next command when a child is stopped. */
  private static List<ProcessHandle> withDescendants(List<ProcessHandle> parents) {
    List<ProcessHandle> family = new ArrayList<>();
    for (ProcessHandle parent : parents) {
      if (!family.contains(parent) && parent.isAlive()) {
        family.add(parent);
        parent.descendants().forEach(family::add);
      }
    }
    return family;
  }

  private void post(Runnable change) {
    realm.scheduler().post(change);
    waiters.wakeAllSoon();
  }
}
