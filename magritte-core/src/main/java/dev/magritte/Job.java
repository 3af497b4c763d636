package dev.magritte;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import dev.magritte.common.StageCounts;
import dev.magritte.host.channel.HostChannels;
import dev.magritte.inspect.StageCounter;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Evaluation;
import dev.magritte.runtime.PerRealm;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.call.Outcome;
import dev.magritte.runtime.channel.StandardOutput;
import dev.magritte.runtime.clock.VirtualTime;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * A script that is running on a daemon thread of its own. It is thread-safe. Interrupting a thread
 * that waits for it does not cancel it.
 *
 * <p>If it fails while no thread awaits it and no one has called {@link #onEnd}, the context's
 * error handler is told, which by default logs.
 */
public final class Job {
  /** A script may crash before its starter has had the time to await it. */
  private static final long MILLIS_TO_CLAIM = 250;

  private final Realm realm;
  private final Evaluation evaluation;
  private final CompletableFuture<Boolean> started = new CompletableFuture<>();
  private final CompletableFuture<Result> mainEnd = new CompletableFuture<>();
  private final CompletableFuture<Result> end = new CompletableFuture<>();
  private volatile boolean mainAwaited;

  /** Opens once the host has been given the job's failure, or a future for it. */
  private final CountDownLatch claimed = new CountDownLatch(1);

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
      throw claim(failure);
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
    claimed.countDown();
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

  /**
   * Asks the script to finish what it has taken, and returns at once. From now on the host's
   * sources and channels, and {@code every}, are at their end for its processes; values that it has
   * not taken stay where they are. If it has not ended after {@code deadline}, it is {@linkplain
   * #cancel cancelled}.
   */
  @SuppressWarnings({"FutureReturnValueIgnored", "NullAway"}) // The future is only a timer.
  public void stop(Duration deadline) {
    long nanos = TimeUnit.NANOSECONDS.convert(deadline);
    if (!isDone()) {
      HostChannels.endSources(evaluation);
      end.copy().completeOnTimeout(null, nanos, TimeUnit.NANOSECONDS).thenRun(this::cancel);
    }
  }

  /**
   * Returns the counts of the stages of its context, as {@link Context#stages} does.
   *
   * @throws IllegalStateException unless the engine was built with {@link
   *     Engine.Builder#countStages}
   */
  public List<StageCounts> stages() {
    return StageCounter.of(realm);
  }

  /** Returns once the script is under way, so that a later close of the realm will find it. */
  Job start(Script script, @Nullable PerRealm<Channel> output) {
    Thread runner = new Thread(() -> run(script, output), "magritte-job");
    runner.setDaemon(true);
    runner.start();
    try {
      started.join();
    } catch (CompletionException failure) {
      throw claim(failure);
    }
    return this;
  }

  private void run(Script script, @Nullable PerRealm<Channel> output) {
    VirtualTime time = realm.host().virtualTime();
    if (time != null) {
      time.beginJob();
    }
    Throwable failure = null;
    try {
      Result result = evaluate(script, output);
      mainEnd.complete(result);
      end.complete(result);
    } catch (RuntimeException | Error thrown) {
      failure = thrown;
      fail(thrown);
    } finally {
      if (time != null) {
        time.endJob();
      }
    }
    if (failure != null
        && !Uninterruptibles.awaitUninterruptibly(
            claimed, MILLIS_TO_CLAIM, TimeUnit.MILLISECONDS)) {
      reportUnlessCancelled(failure);
    }
  }

  private void fail(Throwable failure) {
    started.completeExceptionally(failure);
    boolean mainSucceeded =
        !mainEnd.completeExceptionally(failure) && !mainEnd.isCompletedExceptionally();
    try {
      if (mainSucceeded && mainAwaited && failure instanceof MagritteException) {
        claimed.countDown();
        reportUnlessCancelled(failure);
      }
    } finally {
      end.completeExceptionally(failure);
    }
  }

  private void reportUnlessCancelled(Throwable failure) {
    MagritteException error =
        failure instanceof MagritteException own
            ? own
            : new MagritteException(Kind.CRASH, "unexpected " + failure, null, List.of(), failure);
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

  private Result result(CompletableFuture<Result> future) throws InterruptedException {
    try {
      return future.get();
    } catch (ExecutionException failure) {
      throw claim(failure);
    }
  }

  /** Returns the job's failure, for a caller that will throw it to the host. */
  private RuntimeException claim(Exception wrapper) {
    claimed.countDown();
    if (wrapper.getCause() instanceof Error error) {
      throw error;
    }
    return wrapper.getCause() instanceof RuntimeException cause
        ? cause
        : new IllegalStateException(wrapper);
  }
}
