package dev.magritte;

import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import dev.magritte.host.channel.FlowInlet;
import dev.magritte.host.channel.FlowOutlet;
import dev.magritte.runtime.Realm;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** One run of a script between a publisher and a subscriber. It starts when the latter comes. */
final class ScriptProcessor<I, O> implements Flow.Processor<I, O> {
  private final FlowInlet input = new FlowInlet(null);
  private final AtomicBoolean subscribed = new AtomicBoolean();
  private final Script script;
  private final Realm realm;
  private final Class<O> type;

  ScriptProcessor(Script script, Context.Builder context, Class<O> type) {
    this.script = script;
    this.realm = context.input(input.channel(Context.INPUT)).realm(false);
    this.type = Objects.requireNonNull(type);
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // It fails only if the subscriber breaks its rules.
  public void subscribe(Flow.Subscriber<? super O> subscriber) {
    Objects.requireNonNull(subscriber);
    if (subscribed.getAndSet(true)) {
      FlowOutlet<O> refused = new FlowOutlet<>(type, subscriber, () -> {});
      refused.subscribe();
      refused.end(new IllegalStateException("a script's processor takes only one subscriber"));
      return;
    }
    Job job = new Job(realm);
    FlowOutlet<O> output = new FlowOutlet<>(type, subscriber, job::cancel);
    try {
      output.subscribe();
      job.start(script, output.channel("standard output"));
    } catch (RuntimeException failure) {
      input.cancel();
      throw failure;
    }
    job.onEnd().whenComplete((result, failure) -> finish(output, failure));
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
  }

  @Override
  public void onComplete() {
    input.onComplete();
  }

  @SuppressWarnings("ReferenceEquality") // Only the publisher's very error is passed on as it is.
  private void finish(FlowOutlet<O> output, @Nullable Throwable thrown) {
    input.cancel();
    Throwable failure = thrown instanceof CompletionException ? thrown.getCause() : thrown;
    Throwable upstream = input.failure();
    if (upstream != null && failure != null && failure.getCause() == upstream) {
      output.end(upstream);
    } else if (!output.end(failure)
        && failure instanceof MagritteException unheard
        && unheard.kind() != Kind.CANCELLED) {
      realm.report(unheard);
    }
  }
}
