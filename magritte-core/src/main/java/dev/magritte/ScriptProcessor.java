package dev.magritte;

import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import dev.magritte.host.channel.FlowInlet;
import dev.magritte.host.channel.FlowOutlet;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * One run of a script between a publisher and a subscriber. It starts when the latter comes.
 *
 * <p>The publisher's error must not wait for demand, and yet the script may catch it. So once it
 * has come, the script's writes stop waiting. If the script then fails with it, the error is sent
 * in place of the values that no one has asked for. Otherwise they are sent as demand comes.
 */
@SuppressWarnings("FutureReturnValueIgnored") // They fail only if the subscriber breaks its rules.
final class ScriptProcessor<I, O> implements Flow.Processor<I, O> {
  private final FlowInlet input = new FlowInlet(null);
  private final CompletableFuture<Throwable> upstreamError = new CompletableFuture<>();
  private final AtomicBoolean subscribed = new AtomicBoolean();
  private final Script script;
  private final Context.Builder context;
  private final Class<O> type;

  ScriptProcessor(Script script, Context.Builder context, Class<O> type) {
    this.script = script;
    this.context = context.input(input.channel(Context.INPUT));
    this.type = Objects.requireNonNull(type);
  }

  @Override
  public void subscribe(Flow.Subscriber<? super O> subscriber) {
    Objects.requireNonNull(subscriber);
    if (subscribed.getAndSet(true)) {
      FlowOutlet<O> refused = new FlowOutlet<>(type, subscriber, null);
      refused.subscribe();
      refused.end(new IllegalStateException("a script's processor takes only one subscriber"));
      return;
    }
    try {
      new Run(subscriber).start();
    } catch (RuntimeException failure) {
      input.cancel();
      throw failure;
    }
  }

  @Override
  public void onSubscribe(Flow.Subscription subscription) {
    input.onSubscribe(subscription);
  }

  @Override
  public void onNext(I item) {
    input.onNext(item);
  }

  @Override
  public void onError(Throwable error) {
    input.onError(error);
    upstreamError.complete(error);
  }

  @Override
  public void onComplete() {
    input.onComplete();
  }

  private final class Run implements FlowOutlet.Producer {
    private final FlowOutlet<O> output;
    private final Job job;

    Run(Flow.Subscriber<? super O> subscriber) {
      output = new FlowOutlet<>(type, subscriber, this);
      job = new Job(context.onError(this::reportCrash).realm(false));
    }

    void start() {
      output.subscribe();
      upstreamError.thenRun(output::runAhead);
      CompletableFuture<Result> end = job.onEnd();
      job.start(script, output.channel("standard output"));
      end.whenComplete((result, failure) -> finish(failure));
    }

    @Override
    public void cancel() {
      job.cancel();
    }

    /** A script that has met the error may have caught it, and then waits for demand again. */
    @Override
    public void ranOutOfRoom() {
      if (!input.isFailureRead()) {
        output.abort(upstreamError.join());
      }
    }

    private void reportCrash(MagritteException crash) {
      if (!passOn(crash)) {
        ContextConsole.log(crash);
      }
    }

    private void finish(@Nullable Throwable thrown) {
      input.cancel();
      Throwable failure = thrown instanceof CompletionException ? thrown.getCause() : thrown;
      if (!passOn(failure)
          && !output.end(failure)
          && failure instanceof MagritteException unheard
          && unheard.kind() != Kind.CANCELLED) {
        ContextConsole.log(unheard);
      }
    }

    /** Sends the publisher's error as it is, if that is what a process has failed with. */
    @SuppressWarnings("ReferenceEquality") // An equal error may have another origin.
    private boolean passOn(@Nullable Throwable failure) {
      Throwable upstream = input.failure();
      if (upstream == null || failure == null || failure.getCause() != upstream) {
        return false;
      }
      output.abort(upstream);
      return true;
    }
  }
}
