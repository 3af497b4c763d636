package dev.magritte.host.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.Job;
import dev.magritte.Script;
import dev.magritte.common.MagritteException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.SubmissionPublisher;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class HostSourcesTest {
  private static final List<Long> MANY = LongStream.range(0, 2000).boxed().toList();

  private final BlockingQueue<Object> queue = new LinkedBlockingQueue<>();
  private final Engine queued = Engine.builder().source("in", queue).build();

  @Test
  void anIterableStartsAfreshInEachContext() {
    Engine engine = Engine.builder().source("in", List.of(1, 2, 3)).build();
    assertThat(engine.eval("get < $in; get < $in").values()).containsExactly(1L, 2L);
    assertThat(engine.eval("drain < $in").values()).containsExactly(1L, 2L, 3L);
  }

  @Test
  void anIteratorGivesEachValueToOneOfManyThreads() throws Exception {
    Script script = Engine.builder().source("in", MANY.iterator()).build().compile("drain < $in");
    assertThat(valuesOf(script.start(), script.start(), script.start()))
        .containsExactlyInAnyOrderElementsOf(MANY);
  }

  @Test
  void aStreamIsLazyAndIsClosedAtItsEnd() {
    List<Object> events = new ArrayList<>();
    Stream<Integer> stream = Stream.of(1, 2, 3).peek(events::add).onClose(() -> events.add("x"));
    Engine engine = Engine.builder().source("in", stream).build();
    assertThat(events).isEmpty();
    assertThat(engine.eval("take 2 < $in").values()).containsExactly(1L, 2L);
    assertThat(events).containsExactly(1, 2);
    assertThat(engine.eval("eof? $in; drain < $in; drain < $in").values()).containsExactly(3L);
    assertThat(events).containsExactly(1, 2, 3, "x");
  }

  @Test
  void aFailedStreamIsClosedAndCrashesEveryReader() {
    RuntimeException broken = new IllegalStateException("broken");
    AtomicInteger closes = new AtomicInteger();
    Stream<Object> stream =
        Stream.generate(
            () -> {
              throw broken;
            });
    Engine engine = Engine.builder().source("in", stream.onClose(closes::incrementAndGet)).build();
    for (int i = 0; i < 2; i++) {
      assertThatThrownBy(() -> engine.eval("sum < $in"))
          .hasMessageContaining("1:1: could not read from $in")
          .cause()
          .isSameAs(broken);
    }
    assertThat(closes).hasValue(1);
  }

  @Test
  void anIteratorRunsOnTheCallingThread() {
    Engine engine = Engine.builder().source("in", Stream.generate(this::threadName)).build();
    assertThat(engine.eval("get < $in").values()).containsExactly(threadName());
  }

  @Test
  void aSourceRefusesWrites() {
    Engine listed = Engine.builder().source("in", List.of()).build();
    for (Engine engine : List.of(queued, listed)) {
      assertThatThrownBy(() -> engine.eval("put 1 > $in"))
          .hasMessageContaining("cannot write to $in: it is a source");
    }
  }

  @Test
  void takeRemovesExactlyWhatItOutputs() {
    queue.addAll(List.of(1, 2, 3, 4, 5));
    assertThat(queued.eval("take 3 < $in").values()).containsExactly(1L, 2L, 3L);
    assertThat(queue).containsExactly(4, 5);
  }

  @Test
  void eofWaitsForAValueAndLeavesIt() {
    Engine engine = Engine.builder().source("in", queue).sink("back", queue).build();
    assertThat(engine.eval("& (sleep 0.01; put a > $back)\nbool eof? $in").values())
        .containsExactly(false);
    assertThat(queue).containsExactly("a");
  }

  @Test
  void waitingReadersAreServedInOrder() {
    Engine engine = Engine.builder().source("in", queue).sink("back", queue).build();
    String script =
        """
        done = (make-channel)
        & (put [first (get < $in)] > $done; sleep-forever > $done)
        sleep 0.01
        put a b > $back
        put [second (get < $in)]
        get < $done
        """;
    assertThat(engine.eval(script).values())
        .containsExactly(List.of("second", "b"), List.of("first", "a"));
  }

  @Test
  void waitsThatAreGivenUpLoseNoValue() {
    CompletableFuture<Void> producer =
        CompletableFuture.runAsync(
            () -> {
              for (Long value : MANY) {
                queue.add(value);
                LockSupport.parkNanos(value % 5 * 50_000);
              }
            });
    Script impatient =
        queued.compile(
            """
            & get < $in
            timeout 0.0001 get < $in
            select [get $in put] [after 0.0001 true]
            """);
    List<Object> seen = new ArrayList<>();
    while (!producer.isDone()) {
      seen.addAll(impatient.run().values());
    }
    queue.drainTo(seen);
    assertThat(seen).containsExactlyInAnyOrderElementsOf(MANY);
  }

  @Test
  void aProcessThatWaitsOnAQueueOutlivesItsEvaluation() {
    try (Context context = queued.newContext()) {
      context.eval("out = (make-channel); & each incr < $in > $out");
      queue.add(41);
      assertThat(context.eval("get < $out").values()).containsExactly(42L);
    }
  }

  @Test
  void aSynchronousQueueIsRead() throws Exception {
    BlockingQueue<String> handOff = new SynchronousQueue<>();
    Job job = Engine.builder().source("in", handOff).build().compile("eof? $in; get < $in").start();
    handOff.put("a");
    assertThat(job.await().values()).containsExactly("a");
  }

  @Test
  void aPublisherIsAskedForOneValueAtATime() {
    AtomicInteger sent = new AtomicInteger();
    Flow.Publisher<Integer> counter =
        subscriber ->
            subscriber.onSubscribe(
                new Flow.Subscription() {
                  @Override
                  public void request(long count) {
                    for (long i = 0; i < count; i++) {
                      subscriber.onNext(sent.incrementAndGet());
                    }
                  }

                  @Override
                  public void cancel() {}
                });
    Engine engine = Engine.builder().source("in", counter).build();
    assertThat(engine.eval("take 3 < $in").values()).containsExactly(1L, 2L, 3L);
    assertThat(sent).hasValue(3);
    assertThat(engine.eval("eof? $in; get < $in").values()).containsExactly(4L);
  }

  @Test
  void aPublisherSharesItsValuesAndKeepsThoseOfAWaitThatEnded() throws Exception {
    SubmissionPublisher<Long> publisher = new SubmissionPublisher<>();
    Engine engine = Engine.builder().source("in", publisher).build();
    assertThat(publisher.hasSubscribers()).isFalse();
    assertThat(engine.eval("timeout 0.02 get < $in").succeeded()).isFalse();
    Script script = engine.compile("drain < $in");
    Job[] readers = {script.start(), script.start()};
    MANY.forEach(publisher::submit);
    publisher.close();
    assertThat(valuesOf(readers)).containsExactlyInAnyOrderElementsOf(MANY);
  }

  @Test
  void aPublishersErrorCrashesItsReader() {
    SubmissionPublisher<Long> publisher = new SubmissionPublisher<>();
    Job job = Engine.builder().source("in", publisher).build().compile("sum < $in").start();
    Exception broken = new Exception("broken");
    publisher.closeExceptionally(broken);
    assertThatThrownBy(job::await).isInstanceOf(MagritteException.class).cause().isSameAs(broken);
  }

  private String threadName() {
    return Thread.currentThread().getName();
  }

  private static List<Object> valuesOf(Job... jobs) throws InterruptedException {
    List<Object> values = new ArrayList<>();
    for (Job job : jobs) {
      values.addAll(job.await().values());
    }
    return values;
  }
}
