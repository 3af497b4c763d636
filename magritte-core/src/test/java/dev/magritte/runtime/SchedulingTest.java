package dev.magritte.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.Internals;
import dev.magritte.common.Limits;
import dev.magritte.common.MagritteException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SchedulingTest {
  private static final int SLICE = Tuning.DEFAULT.slice();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(spin ?n) = (round; spin (incr $n)); spin 0",
        "n = 0; while (=> true) (=> round; %n = (incr %n))",
        "(twice ?n) = mul 2 $n; count-forever | each twice | filter is-even | each (_ => round)",
        "(down 0) = put 0; (down ?n) = incr (down (decr $n)); while (=> true) (=> round; x = (down 5))",
        "while (=> true) (=> round; x = (range 4 | each (?i => add 1 $i) | sum); not eq 1 $x)"
      })
  void aStepLimitEndsAScriptInTheSameRoundColdAndHot(String script) {
    long cold = roundsOf(script, Integer.MAX_VALUE);
    assertThat(cold).isGreaterThan(1000);
    assertThat(roundsOf(script, 0)).isEqualTo(cold);
    assertThat(roundsOf(script, 50)).isEqualTo(cold);
  }

  private static long roundsOf(String script, int compileAfter) {
    long[] rounds = {0};
    Engine engine =
        Internals.builder(new Tuning(SLICE, 0, compileAfter))
            .limits(Limits.defaults().withSteps(60_000))
            .action("round", () -> rounds[0]++)
            .build();
    try {
      engine.eval(script);
      throw new AssertionError("the script ended");
    } catch (MagritteException limit) {
      assertThat(limit).hasMessageContaining("step limit");
      return rounds[0];
    }
  }

  @Test
  void aProcessThatIsWokenWithAValueGetsToPassItOn() {
    String script =
        """
        in = (make-channel); out = (make-channel)
        & (range 300 | each (?i => sleep 0.001; put $i)) > $in
        & (produce (=> timeout 0.001 (=> v = (get < %in); put $v > %out); true)) < $in > $out
        drain < $out
        """;
    List<Object> values = Engine.builder().build().eval(script).values();
    assertThat(values).containsExactlyElementsOf(LongStream.range(0, 300).boxed().toList());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 5, Integer.MAX_VALUE})
  void aFusedPipelineSplitsWhereAStageWaitsAndJoinsAgain(int compileAfter) {
    String script =
        """
        range 600
          | each (?x => eq 0 (mod 150 $x) && sleep 0; put $x)
          | filter (?x => eq 77 (mod 200 $x) && sleep 0; is-odd $x)
          | each (?x => eq 301 $x && put (get) !! put $x)
        """;
    List<Object> expected = new ArrayList<>();
    LongStream.range(0, 600).filter(x -> x % 2 == 1 && x != 301).forEach(expected::add);
    Engine engine = Internals.builder(new Tuning(SLICE, 0, compileAfter)).build();
    assertThat(engine.eval(script).values()).isEqualTo(expected);
  }

  @Test
  void anEvaluationDoesNotWakeOrLoseParkedProcesses() {
    try (Context context = Engine.builder().build().newContext()) {
      context.eval(
          "c = (make-channel); n = 0; range 5000 | each (_ => & %n = (add (get < %c) %n))");
      for (long i = 0; i < 5000; i++) {
        assertThat(context.eval("incr " + i).value()).isEqualTo(i + 1);
      }
      assertThat(context.snapshot().processes()).hasSize(5000);
    }
  }

  /** There are more busy scripts than carrier threads, so the last task runs only if they yield. */
  @Test
  @EnabledForJreRange(min = JRE.JAVA_21)
  void busyScriptsLetOtherVirtualThreadsRun() throws Exception {
    ExecutorService threads =
        (ExecutorService) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    AtomicBoolean released = new AtomicBoolean();
    Engine engine = Engine.builder().function("released", released::get).build();
    List<Future<?>> busy = new ArrayList<>();
    for (int i = 0; i < 2 * Runtime.getRuntime().availableProcessors(); i++) {
      busy.add(
          threads.submit(() -> engine.eval("while (=> not released) (=> true); put done").value()));
    }
    threads.execute(() -> released.set(true));
    for (Future<?> script : busy) {
      assertThat(script.get()).isEqualTo("done");
    }
    threads.shutdown();
  }
}
