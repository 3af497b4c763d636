package dev.magritte;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class ScriptTest {
  private final BlockingQueue<Object> log = new LinkedBlockingQueue<>();
  private final Engine engine =
      Engine.builder()
          .sink("seen", log)
          .sink("thread", value -> log.add(Thread.currentThread()))
          .channel("never", HostChannel.of(Object.class))
          .build();

  @Test
  void variablesAreReadAndNeverWritten() {
    Map<String, Object> inner = new HashMap<>(Map.of("k", 1L));
    Map<String, Object> variables = new HashMap<>(Map.of("a", 1, "e", inner));
    variables.put("none", null);
    Map<String, Object> before = new HashMap<>(variables);
    Script script = engine.compile("$a = 2; b = 3; e = { k = 1 }; $e!k = 4; put $a $b $none $e!k");
    assertThat(script.run(variables).values()).containsExactly(2L, 3L, null, 4L);
    assertThat(variables).isEqualTo(before);
    assertThat(inner).containsEntry("k", 1L);
  }

  @Test
  void aRuleRunsOnManyThreads() {
    Script rule = engine.compile("gt 9000 $total");
    assertThat(
            IntStream.rangeClosed(1, 10_000)
                .parallel()
                .filter(total -> rule.run(Map.of("total", total)).succeeded())
                .count())
        .isEqualTo(1000);
  }

  @Test
  void aStreamIsLazyBothWays() {
    Stream<Integer> input = Stream.iterate(1, n -> n + 1).peek(log::add);
    Script script = engine.compile("each mul 10");
    try (Stream<Integer> output = script.stream(input.onClose(() -> log.add("x")), Integer.class)) {
      assertThat(log).isEmpty();
      assertThat(output.limit(2).toList()).containsExactly(10, 20);
      assertThat(log).containsExactly(1, 2);
    }
    assertThat(log).containsExactly(1, 2, "x");
  }

  @Test
  void aStreamRunsOnItsConsumersThreadAndHasBackgroundOutput() {
    Script script = engine.compile("put 1 > $thread; & (sleep 0.01; put b $nil)\ndrain");
    assertThat(script.stream(List.of("a")).toList()).containsExactly("a", "b", null);
    assertThat(log).containsExactly(Thread.currentThread());
  }

  @Test
  void closingAStreamRunsCompensationsOnce() {
    Stream<Object> output = engine.compile("count-forever %% (put x; put undone > $seen)").stream();
    assertThat(output.iterator().next()).isEqualTo(0L);
    assertThat(log).isEmpty();
    output.close();
    output.close();
    assertThat(log).containsExactly("undone");
  }

  @Test
  void anotherThreadCanCloseAStreamThatWaits() throws Exception {
    Stream<Object> output = engine.compile("put ready > $seen; get < $never").stream();
    Iterator<Object> values = output.iterator();
    CompletableFuture<Boolean> more = CompletableFuture.supplyAsync(values::hasNext);
    log.take();
    output.close();
    assertThat(more.get()).isFalse();
  }

  @Test
  void aCrashComesAfterTheValuesBeforeIt() {
    List<Object> seen = new ArrayList<>();
    assertThatThrownBy(() -> engine.compile("put 1 2; crash boom").stream().forEach(seen::add))
        .hasMessageContaining("boom");
    assertThat(seen).containsExactly(1L, 2L);
  }

  @Test
  void anOutputThatDoesNotConvertEndsTheScript() {
    Script script = engine.compile("put a b %% put undone > $seen");
    assertThatThrownBy(() -> script.stream(List.of(), Long.class).toList())
        .isInstanceOf(MagritteException.class)
        .hasMessageContaining("could not convert");
    assertThat(log).containsExactly("undone");
  }

  @Test
  void aJobRunsOnADaemonThread() throws Exception {
    Job job = engine.compile("put 1 > $thread; put 2").start();
    assertThat(job.await(Duration.ofDays(1)).values()).containsExactly(2L);
    assertThat(job.onEnd().get().values()).containsExactly(2L);
    assertThat(((Thread) log.take()).isDaemon()).isTrue();
  }

  @Test
  void aJobOutlastsATimeoutAndIsCancelled() throws Exception {
    Job job = engine.compile("(put ready > $seen; get < $never) %% put undone > $seen").start();
    log.take();
    assertThatThrownBy(() -> job.await(Duration.ofMillis(1))).isInstanceOf(TimeoutException.class);
    assertThat(job.isDone()).isFalse();
    job.cancel();
    assertThatThrownBy(job::await)
        .isInstanceOfSatisfying(
            MagritteException.class, error -> assertThat(error.kind()).isEqualTo(Kind.CANCELLED));
    assertThat(log).containsExactly("undone");
  }
}
