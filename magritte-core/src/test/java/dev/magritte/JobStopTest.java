package dev.magritte;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.common.MagritteException;
import dev.magritte.common.ScriptListener;
import dev.magritte.common.Snapshot;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.SubmissionPublisher;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class JobStopTest {
  private static final Duration AMPLE = Duration.ofHours(1);

  private final VirtualClock clock = VirtualClock.manual();
  private final HostChannel<String> in = HostChannel.of(String.class, 9);
  private final Engine.Builder builder = Engine.builder().clock(clock).channel("in", in);

  @Test
  void whatIsInFlightGoesThroughAndTheRestStaysAtTheSource() throws Exception {
    Job job = builder.build().compile("each upper < $in | chunk { within = 60 } 9").start();
    in.put("a");
    in.put("b");
    clock.advance(Duration.ofSeconds(1));

    job.stop(AMPLE);
    in.put("c");

    assertThat(job.await().values()).containsExactly(List.of("A", "B"));
    assertThat(in.isClosed()).isFalse();
    assertThat(in.size()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "count < $queue",
        "count < $publisher",
        "count < $reader",
        "buffer 3 < $in | count",
        "fan 3 put < $in | count",
        "every 60 | count",
        "interleave [every 60] (=> drain < $queue) | count",
        "eof? $in && put 0",
        "select [get $in put] [get $queue put] || put 0",
        "consume get < $in; put 0"
      })
  void everyKindOfWaitForTheHostEnds(String script) throws Exception {
    try (SubmissionPublisher<String> publisher = new SubmissionPublisher<>();
        PipedWriter writer = new PipedWriter()) {
      CountDownLatch waits = new CountDownLatch(1);
      ScriptListener listener =
          new ScriptListener() {
            @Override
            public void onPause(Snapshot.Task task, Snapshot.@Nullable Wait wait) {
              waits.countDown();
            }
          };
      Engine engine =
          builder
              .listener(listener)
              .source("queue", new LinkedBlockingQueue<>())
              .source("publisher", publisher)
              .source("reader", new PipedReader(writer))
              .build();
      Job job = engine.compile(script).start();
      waits.await();

      job.stop(AMPLE);

      assertThat(job.await().values()).containsExactly(0L);
    }
  }

  @Test
  void anEndlessIteratorEnds() throws Exception {
    Engine engine = builder.source("numbers", Stream.iterate(0, n -> n + 1)).build();
    Job job = engine.compile("each (?n => sleep 1; put $n) < $numbers").start();
    clock.advance(Duration.ofMillis(1500));

    job.stop(AMPLE);
    clock.advance(Duration.ofSeconds(9));

    assertThat(job.await().values()).containsExactly(0L, 1L);
  }

  @Test
  void afterTheDeadlineTheJobIsCancelledAndItsValuesAreReported() throws Exception {
    List<Object> reported = new ArrayList<>();
    Engine engine = builder.onUndelivered((value, at) -> reported.add(value)).build();
    Job job = engine.compile("each (_ => sleep 1) < $in").start();
    in.put("slow");
    clock.advance(Duration.ZERO);

    job.stop(Duration.ofMillis(1));

    assertThatThrownBy(job::await).hasMessageContaining("cancelled");
    assertThat(reported).containsExactly("slow");
  }

  @Test
  void otherJobsOfTheContextGoOnReading() throws Exception {
    Engine engine = builder.build();
    try (Context context = engine.newContext()) {
      Job first = context.start(engine.compile("drain < $in"));
      Job second = context.start(engine.compile("get < $in"));
      clock.advance(Duration.ZERO);

      first.stop(AMPLE);
      in.put("a");

      assertThat(first.await().values()).isEmpty();
      assertThat(second.await().values()).containsExactly("a");
    }
  }

  @Test
  void aCrashThatNoOneAwaitsGoesToTheErrorHandlerAndIsStillKept() throws Exception {
    BlockingQueue<MagritteException> errors = new LinkedBlockingQueue<>();
    Engine engine = builder.build();
    try (Context context = engine.contextBuilder().onError(errors::add).build()) {
      Job claimed = context.start(engine.compile("get < $in; crash claimed"));
      var end = claimed.onEnd();
      in.put("go");
      assertThatThrownBy(end::join).hasMessageContaining("claimed");
      context.start(engine.compile("sleep 1")).cancel();
      Job forgotten = context.start(engine.compile("crash forgotten"));

      assertThat(errors.take().reason()).isEqualTo("forgotten");
      assertThatThrownBy(forgotten::await).hasMessageContaining("forgotten");
      assertThat(errors).isEmpty();
    }
  }
}
