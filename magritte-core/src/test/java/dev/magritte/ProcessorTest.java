package dev.magritte;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.common.MagritteException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.concurrent.SubmissionPublisher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class ProcessorTest {
  private final Engine engine = Engine.builder().build();

  @Test
  void aFoldIsSentWhenThePublisherCompletes() {
    Flow.Processor<Integer, String> processor = engine.compile("str (sum)").processor(String.class);
    try (SubmissionPublisher<Integer> publisher = new SubmissionPublisher<>()) {
      publisher.subscribe(processor);
      List.of(1, 2, 3).forEach(publisher::submit);
    }
    assertThat(signalsOf(processor)).containsExactly("6", "complete");
  }

  @Test
  void aCrashFollowsTheValuesBeforeIt() {
    List<Object> signals = signalsOf(engine.compile("put a $nil").processor(Object.class));
    assertThat(signals).hasSize(2).startsWith("a").last().isInstanceOf(MagritteException.class);
  }

  @Test
  void aSecondSubscriberIsRefused() {
    Flow.Processor<Object, Long> processor = engine.compile("put 1").processor(Long.class);
    assertThat(signalsOf(processor)).containsExactly(1L, "complete");
    assertThat(signalsOf(processor)).singleElement().isInstanceOf(IllegalStateException.class);
  }

  private static List<Object> signalsOf(Flow.Publisher<?> publisher) {
    List<Object> signals = new ArrayList<>();
    CompletableFuture<Object> last = new CompletableFuture<>();
    publisher.subscribe(
        new Flow.Subscriber<Object>() {
          @Override
          public void onSubscribe(Flow.Subscription subscription) {
            subscription.request(Long.MAX_VALUE);
          }

          @Override
          public void onNext(Object item) {
            signals.add(item);
          }

          @Override
          public void onError(Throwable error) {
            last.complete(error);
          }

          @Override
          public void onComplete() {
            last.complete("complete");
          }
        });
    signals.add(last.join());
    return signals;
  }
}
