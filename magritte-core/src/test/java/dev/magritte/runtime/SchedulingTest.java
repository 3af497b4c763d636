package dev.magritte.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.Internals;
import dev.magritte.common.Limits;
import dev.magritte.common.MagritteException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SchedulingTest {
  private static final int SLICE = Tuning.DEFAULT.slice();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(spin ?n) = (round; spin (incr $n)); spin 0",
        "times 1000000 (=> round; catch (?e => ()) crash y)",
        "times 1000000 (=> round; select [after 0 (=> x = 1)]; try (=> true))",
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

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      textBlock =
          """
          each (?x => put $x %%! note $x) -> 1
          each (?x => put $x; note $x) -> 1
          tap note -> 2
          """)
  void aStageBeforeAnEarlyEndGoesOnBeforeTheNextLine(String stage, long last) {
    for (int compileAfter : List.of(0, 1, Integer.MAX_VALUE)) {
      List<Object> notes = new ArrayList<>();
      Internals.builder(new Tuning(SLICE, 0, compileAfter))
          .action("note", Object.class, notes::add)
          .build()
          .eval("range 9 | " + stage + " | take 2; note next");
      assertThat(notes).containsSubsequence(0L, last, "next");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      textBlock =
          """
          rate = 2 -> (l 5000 ?t) = put $t; (l ?i ?t) = (poke $i; l (incr $i) (add $t $rate)); l 0 0
          map -> range 5000 | each (?i => poke $i; put $rate) | sum
          (price ?x) = put 2 -> range 5000 | each (?i => poke $i; price $i) | sum
          """)
  void aHotLoopSeesANameThatTheHostBindsMeanwhile(String change, String loop) {
    Map<String, Object> variables = new HashMap<>();
    Context[] context = {null};
    Engine engine =
        Engine.builder()
            .value("rate", 1)
            .function("price", Long.class, i -> 1)
            .action(
                "poke",
                Long.class,
                i -> {
                  if (i == 4900 && change.equals("map")) {
                    variables.put("rate", 2);
                  } else if (i == 4900) {
                    context[0].eval(change);
                  }
                })
            .build();
    context[0] = engine.contextBuilder().variables(variables).build();
    assertThat(context[0].eval(loop).value()).isEqualTo(5100L);
  }

  @Test
  void anInterruptEndsTheWaitForAFirstTurn() throws InterruptedException {
    AtomicBoolean gaveUp = new AtomicBoolean();
    CountDownLatch started = new CountDownLatch(1);
    Engine engine =
        Engine.builder()
            .action("started", started::countDown)
            .function("gave-up", gaveUp::get)
            .build();
    try (Context context = engine.newContext()) {
      Thread busy = new Thread(() -> context.eval("started; while (=> not gave-up) (=> true)"));
      busy.start();
      started.await();
      Thread.currentThread().interrupt();
      // An evaluation that had started would have a place.
      assertThatThrownBy(() -> context.eval("put 1"))
          .hasMessage("the script was cancelled: its thread was interrupted");
      assertThat(Thread.interrupted()).isTrue();
      gaveUp.set(true);
      busy.join();
      assertThat(context.eval("put 2").value()).isEqualTo(2L);
    }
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
