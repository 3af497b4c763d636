package dev.magritte.runtime.limit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.Result;
import dev.magritte.Script;
import dev.magritte.common.Limits;
import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class LimitsTest {
  private static final Limits SMALL_MEMORY = Limits.defaults().withMemory(2 << 20);
  private static final Limits FEW_STEPS = Limits.defaults().withSteps(10_000);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "count-forever | collect",
        "count-forever",
        "x = [(count-forever)]",
        "count-forever | sort",
        "count-forever | sort-by put",
        "count-forever | group-by put",
        "count-forever | distinct > $null",
        "count-forever | last 3000000",
        "count-forever | buffer 3000000 | sleep-forever",
        "s = (join '' [(repeat 5000 x)]); count-forever | each str $s | collect",
        "n = (pow 9000 10); count-forever | each add $n | collect",
        "(f ?g) = f (=> %g); f 1",
        "(f ?e) = f { next = $e }; f 1",
        "(f ?v) = f [$v $v]; f 1",
        "(f ?s) = f (str $s $s); f x",
        "(f ?v) = f [...$v ...$v]; f [1]",
        "(f) = add 1 (f); f",
        "(f) = (try f; put 1); f",
        "e = {}; count-forever | each (?i => $e!(str key $i) = $i)",
        "produce (=> & sleep-forever)",
        "split '' (join '' [(repeat 100 (join '' [(repeat 1000 x)]))])",
        "try (=> count-forever | collect); put swallowed"
      })
  void whateverHoldsTheMemoryIsCounted(String script) {
    try (Context context = engine(SMALL_MEMORY).newContext()) {
      assertLimit("memory limit of 2 MB", () -> context.eval(script));
      assertThat(context.eval("range 10000 | sum").values()).containsExactly(49_995_000L);
    }
  }

  @Test
  void garbageDoesNotCount() {
    String script = "range 50 | each (_ => size [(range 10000)]) | sum";
    assertThat(engine(SMALL_MEMORY).eval(script).values()).containsExactly(500_000L);
  }

  @Test
  void aValueCountsOnceHoweverOftenItIsHeld() {
    String script =
        """
        e = { text = (join '' [(repeat 50000 x)]); items = [(range 10000)] }
        $e!self = $e
        all = [(repeat 50000 $e)]
        range 200000 | count
        """;
    assertThat(engine(SMALL_MEMORY).eval(script).values()).containsExactly(200_000L);
  }

  @Test
  void theHostsObjectsDoNotCount() {
    List<String> rows =
        new ArrayList<>(IntStream.range(0, 200_000).mapToObj(i -> "r" + i).toList());
    Map<String, Object> variables = new HashMap<>(Map.of("unused", "x".repeat(4 << 20)));
    Engine engine =
        Engine.builder()
            .limits(SMALL_MEMORY)
            .value("rows", rows)
            .value("bytes", new byte[4 << 20])
            .build();
    try (Context context = engine.contextBuilder().variables(variables).build()) {
      Result result = context.eval("kept = [$rows $bytes]; range 200000 | count");
      assertThat(result.values()).containsExactly(200_000L);
    }
  }

  @Test
  void anotherContextDoesNotCount() {
    try (Context large = engine(Limits.defaults()).newContext();
        Context small = engine(SMALL_MEMORY).newContext()) {
      large.eval("data = [(range 200000)]; c = (make-channel); & put $data > $c");
      small.set("theirs", large.get("c"));
      assertThat(small.eval("range 200000 | count").values()).containsExactly(200_000L);
    }
  }

  @Test
  void manyShortEvaluationsCannotFillAContext() {
    Engine engine = engine(SMALL_MEMORY);
    Script grow = engine.compile("$v = (append [(range 100)] $v)");
    try (Context context = engine.newContext()) {
      context.eval("v = []");
      assertLimit(
          "memory limit", () -> IntStream.range(0, 100_000).forEach(i -> context.eval(grow)));
      context.eval("$v = []");
      assertThat(context.eval("size [(range 20000)]").values()).containsExactly(20_000L);
    }
  }

  /** Each of these is a handful of calls, so only the work inside one can pass the limit. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "eq $numbers $copy",
        "lt $numbers $copy",
        "str $numbers",
        "contains -1 $numbers",
        "add ...$numbers",
        "max ...$numbers",
        "join , $numbers",
        "upper $text",
        "split a $text",
        "replace a b $text",
        "str [$text]",
        "str (pow 99999 10)",
        "number (slice 0 99999 $digits)",
        "n = (pow 49999 10); mul $n $n; mul $n $n; mul $n $n"
      })
  void workInsideOneStepCounts(String script) {
    Engine engine =
        Engine.builder()
            .limits(FEW_STEPS)
            .value("numbers", IntStream.range(0, 100_000).boxed().toList())
            .value("copy", IntStream.range(0, 100_000).boxed().toList())
            .value("text", "ab".repeat(500_000))
            .value("digits", "7".repeat(100_000))
            .build();
    assertLimit("step limit", () -> engine.eval("try (=> " + script + ")"));
  }

  @Test
  void stepsAreCountedAcrossCallbacksEvenIfTheHostIgnoresTheirErrors() {
    AtomicInteger rounds = new AtomicInteger();
    Engine engine =
        Engine.builder()
            .limits(FEW_STEPS)
            .action("round", rounds::incrementAndGet)
            .action("ignoring", Runnable.class, LimitsTest::runIgnoringErrors)
            .build();

    assertLimit("step limit", () -> engine.eval("produce ignoring (=> produce round)"));

    assertThat(rounds.get()).isBetween(1, 12_000);
  }

  @Test
  void timeIsCountedWhileACallbackWaits() {
    Engine engine =
        Engine.builder()
            .limits(Limits.defaults().withTimeout(Duration.ofMillis(20)))
            .action("ignoring", Runnable.class, LimitsTest::runIgnoringErrors)
            .build();
    assertLimit("time limit of 20 ms", () -> engine.eval("produce ignoring (=> sleep 3600)"));
  }

  @Test
  void aCommandThatLeadsToItselfPassesTheLimitOnDepth() {
    assertLimit("call depth", () -> engine(Limits.defaults()).eval("x = [exec x]; try x"));
  }

  @Test
  void noneLiftsTheLimits() {
    String script = "(d 0) = put 0; (d ?n) = incr (d (decr $n)); d 410000; gt 1 (pow 100001 10)";
    Result result = engine(Limits.none()).eval(script);
    assertThat(result.values()).containsExactly(410_000L);
    assertThat(result.succeeded()).isTrue();
  }

  @Test
  void aTurnThatIsCutShortPassesNoLimit() {
    Engine engine =
        Engine.builder()
            .function("slow", Long.class, n -> n)
            .blocking("slow")
            .function("quick", Long.class, n -> n)
            .value("text", "x".repeat(200_000))
            .build();
    String script = "range 200 | fan 8 (?n => quick (quick (slow $n))) | sum";
    assertThat(engine.eval(script).values()).containsExactly(19_900L);
    assertThat(engine.eval("timeout 0 (=> quick 1; quick 2); size (upper $text)").values())
        .endsWith(200_000L);
  }

  @Test
  void aLimitMustBePositive() {
    Limits limits = Limits.defaults();
    assertThatIllegalArgumentException().isThrownBy(() -> limits.withMemory(0));
    assertThatIllegalArgumentException().isThrownBy(() -> limits.withCleanupTime(Duration.ZERO));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> limits.withTimeout(Duration.ofSeconds(Long.MIN_VALUE)));
  }

  private static void runIgnoringErrors(Runnable callback) {
    try {
      callback.run();
    } catch (MagritteException ignored) {
      // A careless host.
    }
  }

  private static Engine engine(Limits limits) {
    return Engine.builder().limits(limits).build();
  }

  private static void assertLimit(String name, Executable evaluation) {
    MagritteException error = catchThrowableOfType(MagritteException.class, evaluation::execute);
    assertThat(error).hasMessageContaining(name);
    assertThat(error.kind()).isEqualTo(Kind.LIMIT);
  }
}
