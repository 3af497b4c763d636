package dev.magritte;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.common.MagritteException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.SubmissionPublisher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

  @Test
  void backgroundReadersGetTheWholeInput() {
    Flow.Processor<String, String> processor = processor("& each upper; & each upper");
    Recorder recorder = new Recorder(processor, Long.MAX_VALUE);
    try (SubmissionPublisher<String> publisher = new SubmissionPublisher<>()) {
      publisher.subscribe(processor);
      List.of("a", "b", "c").forEach(publisher::submit);
    }
    assertThat(recorder.rest()).containsExactlyInAnyOrder("A", "B", "C", "complete");
  }

  @Test
  void aBackgroundWriterWaitsForDemand() throws Exception {
    Recorder recorder = new Recorder(processor("& put a b c"), 1);
    for (String expected : List.of("a", "b", "c")) {
      assertThat(recorder.signals.take()).isEqualTo(expected);
      recorder.subscription.request(1);
    }
    assertThat(recorder.rest()).containsExactly("complete");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "each upper",
        "each upper | each lower",
        "& each upper; & each upper",
        "put first; each upper",
        "each (?x => range 100000 | each str)",
        "produce (=> put tick)"
      })
  void anUpstreamErrorDoesNotWaitForDemand(String script) {
    Flow.Processor<String, String> processor = processor(script);
    Recorder recorder = new Recorder(processor, 0);
    IOException error = new IOException("broken");
    processor.onNext("a");
    processor.onError(error);
    assertThat(recorder.rest()).containsExactly(error);
  }

  @Test
  void theValuesThatWereAskedForComeBeforeAnUpstreamError() {
    Flow.Processor<String, String> processor = processor("each upper");
    IOException error = new IOException("broken");
    List.of("a", "b", "c").forEach(processor::onNext);
    processor.onError(error);
    assertThat(new Recorder(processor, 2).rest()).containsExactly("A", "B", error);
  }

  @Test
  void aScriptThatCatchesAnUpstreamErrorLosesNothing() throws Exception {
    Flow.Processor<String, String> processor =
        processor("catch (_ => range 2000 | each str) each upper");
    processor.onNext("a");
    processor.onError(new IOException("broken"));
    Recorder recorder = new Recorder(processor, 1);
    assertThat(recorder.signals.take()).isEqualTo("A");
    recorder.subscription.request(2000);
    assertThat(recorder.rest()).hasSize(2001).startsWith("0").endsWith("1999", "complete");
  }

  private Flow.Processor<String, String> processor(String script) {
    return engine.compile(script).processor(String.class);
  }

  private static List<Object> signalsOf(Flow.Publisher<?> publisher) {
    return new Recorder(publisher, Long.MAX_VALUE).rest();
  }

  private static final class Recorder implements Flow.Subscriber<Object> {
    final BlockingQueue<Object> signals = new LinkedBlockingQueue<>();
    Flow.Subscription subscription;
    private final CompletableFuture<Void> end = new CompletableFuture<>();
    private final long firstDemand;

    Recorder(Flow.Publisher<?> publisher, long firstDemand) {
      this.firstDemand = firstDemand;
      publisher.subscribe(this);
    }

    /** Waits for the last signal, and returns those that have not been taken. */
    List<Object> rest() {
      end.join();
      return new ArrayList<>(signals);
    }

    @Override
    public void onSubscribe(Flow.Subscription given) {
      subscription = given;
      if (firstDemand > 0) {
        given.request(firstDemand);
      }
    }

    @Override
    public void onNext(Object item) {
      signals.add(item);
    }

    @Override
    public void onError(Throwable error) {
      signals.add(error);
      end.complete(null);
    }

    @Override
    public void onComplete() {
      signals.add("complete");
      end.complete(null);
    }
  }
}
