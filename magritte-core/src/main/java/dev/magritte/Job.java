package dev.magritte;

import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Evaluation;
import dev.magritte.runtime.PerRealm;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.call.Outcome;
import dev.magritte.runtime.channel.StandardOutput;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * A script that is running on a daemon thread of its own. It is thread-safe. Interrupting a thread
 * that waits for it does not cancel it.
 */
public final class Job {
  private final Realm realm;
  private final Evaluation evaluation;
  private final CompletableFuture<Boolean> started = new CompletableFuture<>();
  private final CompletableFuture<Result> mainEnd = new CompletableFuture<>();
  private final CompletableFuture<Result> end = new CompletableFuture<>();
  private volatile boolean mainAwaited;

  Job(Realm realm) {
    this.realm = realm;
    this.evaluation = new Evaluation(realm);
  }

  /**
   * Waits until the script has ended, and none of its processes can go on by itself.
   *
   * @throws MagritteException if it did not run to its end, or was cancelled
   */
  public Result await() throws InterruptedException {
    return result(end);
  }

  /**
   * As {@link #await()}, for a limited time.
   *
   * @throws TimeoutException if the time is up; the script goes on
   */
  public Result await(Duration timeout) throws InterruptedException, TimeoutException {
    try {
      return end.get(TimeUnit.NANOSECONDS.convert(timeout), TimeUnit.NANOSECONDS);
    } catch (ExecutionException failure) {
      throw unwrap(failure);
    }
  }

  /**
   * Waits for the main process alone, and returns what has been output by its end. Processes that
   * it started with {@code &} go on. If one of them later ends the job by passing a limit, the
   * context's error handler is told.
   *
   * @throws MagritteException if the main process did not run to its end
   */
  public Result awaitMain() throws InterruptedException {
    mainAwaited = true;
    return result(mainEnd);
  }

  /** Returns a new future for what {@link #await()} gives. Cancelling it leaves the job running. */
  public CompletableFuture<Result> onEnd() {
    return end.copy();
  }

  /** Tells whether {@link #await()} would return or throw at once. */
  public boolean isDone() {
    return end.isDone();
  }

  /**
   * Asks this script's processes to stop and run their compensations, and returns at once. The
   * context, its variables and other scripts' processes stay. A job that is done is not affected.
   */
  public void cancel() {
    evaluation.cancel();
  }

  /** Returns once the script is under way, so that a later close of the realm will find it. */
  Job start(Script script, @Nullable PerRealm<Channel> output) {
    Thread runner = new Thread(() -> run(script, output), "magritte-job");
    runner.setDaemon(true);
    runner.start();
    try {
      started.join();
    } catch (CompletionException failure) {
      throw unwrap(failure);
    }
    return this;
  }

  private void run(Script script, @Nullable PerRealm<Channel> output) {
    try {
      Result result = evaluate(script, output);
      mainEnd.complete(result);
      end.complete(result);
    } catch (RuntimeException | Error failure) {
      started.completeExceptionally(failure);
      boolean mainSucceeded =
          !mainEnd.completeExceptionally(failure) && !mainEnd.isCompletedExceptionally();
      try {
        if (mainSucceeded && mainAwaited && failure instanceof MagritteException late) {
          reportUnlessCancelled(late);
        }
      } finally {
        end.completeExceptionally(failure);
      }
    }
  }

  private void reportUnlessCancelled(MagritteException error) {
    if (error.kind() != Kind.CANCELLED) {
      realm.report(error);
    }
  }

  private Result evaluate(Script script, @Nullable PerRealm<Channel> output) {
    realm.scheduler().lockToRunJob();
    try {
      StandardOutput kept = new StandardOutput(evaluation, false);
      // The main process has yet to let go of its channels, which may be files to flush.
      evaluation.whenMainEnds(() -> realm.scheduler().post(() -> endMain(kept)));
      Channel out = output == null ? kept : realm.part(output);
      evaluation.start(script.frame(realm), realm.input(), out);
      started.complete(true);
      evaluation.run();
      return new Result(Outcome.of(evaluation, kept.values()));
    } finally {
      realm.scheduler().unlock();
    }
  }

  private void endMain(StandardOutput kept) {
    try {
      mainEnd.complete(new Result(Outcome.of(evaluation, List.copyOf(kept.values()))));
    } catch (MagritteException failure) {
      mainEnd.completeExceptionally(failure);
    }
  }

  private static Result result(CompletableFuture<Result> future) throws InterruptedException {
    try {
      return future.get();
    } catch (ExecutionException failure) {
      throw unwrap(failure);
    }
  }

  private static RuntimeException unwrap(Exception wrapper) {
    if (wrapper.getCause() instanceof Error error) {
      throw error;
    }
    return wrapper.getCause() instanceof RuntimeException cause
        ? cause
        : new IllegalStateException(wrapper);
  }
}
