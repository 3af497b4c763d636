package dev.magritte.jit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.Internals;
import dev.magritte.Result;
import dev.magritte.Script;
import dev.magritte.common.Limits;
import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import dev.magritte.runtime.Tuning;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Small compiled scripts over the host's variables and getters, which start with no evaluation. */
class RulesTest {
  private static final Tuning COMPILED = new Tuning(Tuning.DEFAULT.slice(), 0, 0);
  private static final Tuning INTERPRETED =
      new Tuning(Tuning.DEFAULT.slice(), 0, Integer.MAX_VALUE);

  private final Engine engine = Internals.builder(COMPILED).build();
  private final Meter meter = new Meter();

  /** A host's object whose getters have effects. */
  public static final class Meter {
    private final List<Object> queue = new ArrayList<>(List.of("job"));
    private int readings;
    private Supplier<Object> action = () -> "idle";

    public int getReading() {
      return ++readings;
    }

    public Meter getSelf() {
      readings += 10;
      return this;
    }

    public int getFault() {
      readings += 100;
      throw new IllegalStateException("no reading");
    }

    public List<Object> getQueue() {
      return queue;
    }

    public Object getNext() {
      return queue.remove(0);
    }

    public Object getAction() {
      return action.get();
    }

    public boolean works() {
      return true;
    }

    @Override
    public String toString() {
      return "a meter at " + readings;
    }
  }

  @Test
  void randomRulesGiveWhatTheInterpreterGives() {
    for (long seed = 0; seed < 1500; seed++) {
      String text = RandomRule.of(seed);
      assertSameAsInterpreted(text, Limits.defaults(), RulesTest::variables);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "put 1 2 3",
        "put 1; put 2; put 3",
        "put 1 2 && put 3",
        "size [(put 1; put 2; put 3)]",
        "add (put 1 2 3)",
        "put [...$list ...$list]",
        "put $\"{$word}{$word}\"",
        "mul 99999 99999",
        "bool not true"
      })
  void narrowLimitsHold(String text) {
    Limits wide = Limits.defaults();
    for (Limits limits :
        List.of(
            wide.withCollectionSize(2),
            wide.withStringLength(6),
            wide.withNumberDigits(6),
            wide.withSteps(1),
            wide.withCallDepth(1))) {
      assertSameAsInterpreted(text, limits, RulesTest::variables);
    }
  }

  @Test
  void longWorkIsHeldToTheLimitOnSteps() {
    Engine limited =
        Internals.builder(COMPILED).limits(Limits.defaults().withSteps(20_000)).build();
    Map<String, Object> variables = Map.of("list", Collections.nCopies(5_000_000, "a"));

    assertThatThrownBy(() -> limited.compile("contains b $list").run(variables))
        .isInstanceOfSatisfying(
            MagritteException.class, error -> assertThat(error.kind()).isEqualTo(Kind.LIMIT));
  }

  @Test
  void anInterruptedThreadRunsNothing() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> engine.eval("add 1 2")).hasMessageContaining("interrupted");
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void aRuleThatOnlyComputesNeedsNoEvaluation() {
    Supplier<Object> isDriven =
        () ->
            StackWalker.getInstance()
                .walk(all -> all.anyMatch(at -> at.getClassName().endsWith(".Driver")));
    meter.action = isDriven;

    assertThat(engine.compile("put $meter!action").run(Map.of("meter", meter)).value())
        .isEqualTo(false);
    assertThat(engine.compile("sleep 0; put $meter!action").run(Map.of("meter", meter)).value())
        .isEqualTo(true);
  }

  @Test
  void outputKeepsItsOrderWhenTheEvaluationBeginsMidway() {
    assertThat(engine.eval("put 1; put 2; sleep 0; put 3").values()).containsExactly(1L, 2L, 3L);

    List<Object> taken = new ArrayList<>();
    try (Context context = engine.contextBuilder().output(taken::add).build()) {
      assertThat(context.eval("put 1").values()).isEmpty();
      assertThat(context.call("put", 2).values()).containsExactly(2L);
      assertThat(taken).containsExactly(1L);
    }
  }

  @Test
  void timeInAGetterCountsFromTheStartOfTheRule() {
    Duration limit = Duration.ofMillis(30);
    Engine limited =
        Internals.builder(COMPILED).limits(Limits.defaults().withTimeout(limit)).build();
    meter.action =
        () -> {
          LockSupport.parkNanos(limit.toNanos());
          return 1;
        };
    Script rule = limited.compile("put" + " $meter!action".repeat(20));

    assertThatThrownBy(() -> rule.run(Map.of("meter", meter))).hasMessageContaining("time limit");
  }

  @Test
  void anotherThreadsCloseCancelsARuleThatIsInAGetter() {
    Limits impatient = Limits.defaults().withCleanupTime(Duration.ofMillis(1));
    Context context = withMeter(Internals.builder(COMPILED).limits(impatient).build());
    meter.action = () -> CompletableFuture.runAsync(context::close).thenApply(none -> 1).join();

    assertThatThrownBy(() -> context.eval("put $meter!action $meter!reading"))
        .hasMessageContaining("the host cancelled it");
    assertThat(meter.readings).isZero();
  }

  @Test
  void aClosedContextRunsNothing() {
    Context context = engine.newContext();
    context.close();

    assertThatThrownBy(() -> context.eval("add 1 2")).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aGetterMayWaitForAnotherThreadsScript() {
    try (Context context = withMeter(engine)) {
      meter.action =
          () -> CompletableFuture.supplyAsync(() -> context.eval("k = 4; put 3").value()).join();

      assertThat(context.eval("add $meter!action $k").value()).isEqualTo(7L);
    }
  }

  @Test
  void aGetterThatChangesVariablesAffectsOnlyLaterReads() {
    Supplier<Map<String, Object>> changing =
        () -> {
          Map<String, Object> variables = variables();
          Meter first = (Meter) variables.get("meter");
          first.action =
              () -> {
                variables.putAll(Map.of("n", 0, "yes", false, "meter", new Meter()));
                return "changed";
              };
          return variables;
        };

    for (String text :
        List.of(
            "put $n %n $meter!action $n $meter!reading; drain; put $n",
            "gt 100 $n && put $meter!action !! put skipped; drain",
            "not yes || $yes && put $true $meter!reading %meter!action $yes; drain",
            "x = $meter!action; put $n; n = 5; drain; put $n")) {
      assertSameAsInterpreted(text, Limits.defaults(), changing);
    }
  }

  @Test
  void aGetterRunsOnceThoughTheMapWrapsItsValuesAnew() {
    Map<String, Object> wrapping =
        new HashMap<>() {
          @Override
          public Object get(Object name) {
            Meter wrapper = new Meter();
            wrapper.action = meter::getReading;
            return name.equals("meter") ? wrapper : null;
          }
        };

    assertThat(engine.compile("put $meter!action; drain").run(wrapping).value()).isEqualTo(1L);
  }

  @Test
  void aVariableThatTheMapDerivesFollowsAnAssignment() {
    Map<String, Object> prices =
        new HashMap<>(Map.of("net", 10L)) {
          @Override
          public Object get(Object name) {
            return name.equals("gross") ? 2 * (Long) super.get("net") : super.get(name);
          }
        };

    try (Context context = engine.contextBuilder().variables(prices).build()) {
      assertThat(context.eval("net = 50; put $gross").value()).isEqualTo(100L);
    }
  }

  @Test
  void aMapThatIgnoresCaseShowsEarlierAssignments() {
    Supplier<Map<String, Object>> headers =
        () -> {
          Map<String, Object> variables = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
          variables.putAll(variables());
          return variables;
        };

    assertSameAsInterpreted("N = 5; put $n", Limits.defaults(), headers);
    assertSameAsInterpreted("ADD = $sub; add 1 5", Limits.defaults(), headers);
  }

  @Test
  void aContextIsNotIdleInAGetter() {
    try (Context context = withMeter(engine)) {
      meter.action = context::isIdle;

      assertThat(context.eval("put $meter!action").value()).isEqualTo(false);
      context.set("k", 1);
      assertThat(context.eval("put $meter!action").value()).isEqualTo(false);
      assertThat(context.isIdle()).isTrue();
    }
  }

  @Test
  void aScriptMayWaitForWhatAGetterWillSend() {
    try (Context context = withMeter(engine)) {
      context.eval("c = (make-channel)");
      CompletableFuture<Result> reader = new CompletableFuture<>();
      meter.action =
          () -> {
            reader.completeAsync(() -> context.eval("get < $c"));
            // The reader lets go of the context only once it waits.
            while (!reader.isDone() && context.snapshot().processes().size() < 2) {
              Thread.onSpinWait();
            }
            return context.eval("put 7 > $c").succeeded();
          };

      context.eval("put $meter!action");
      assertThat(reader.join().value()).isEqualTo(7L);
    }
  }

  @Test
  void aGetterThatCallsBackWithoutEndMeetsTheLimit() {
    try (Context context = withMeter(engine)) {
      meter.action = () -> context.eval("put $meter!action");

      assertThatThrownBy(() -> context.eval("put $meter!action"))
          .hasMessageContaining("callback depth");
    }
  }

  @Test
  void aGettersCallbacksShareTheLimitOnSteps() {
    try (Context context =
        withMeter(
            Internals.builder(COMPILED).limits(Limits.defaults().withSteps(20_000)).build())) {
      meter.action = () -> context.eval("range 4000 | last").value();

      assertThat(context.eval("put $meter!action").value()).isEqualTo(3999L);
      assertThatThrownBy(() -> context.eval("put" + " $meter!action".repeat(8)))
          .hasMessageContaining("step limit");
    }
  }

  @Test
  void aCloseOrAnInterruptInAGetterCancelsTheScript() {
    Context closing = withMeter(engine);
    meter.action =
        () -> {
          closing.close();
          return 1;
        };
    assertThatThrownBy(() -> closing.eval("x = $meter!action"))
        .hasMessageContaining("the host cancelled it");

    meter.action =
        () -> {
          Thread.currentThread().interrupt();
          return 1;
        };
    try (Context context = withMeter(engine)) {
      assertThatThrownBy(() -> context.eval("x = $meter!action")).hasMessageContaining("cancelled");
      assertThat(Thread.interrupted()).isTrue();
      assertThat(context.get("x")).isNull();
    }
  }

  @Test
  void manyAssignmentsMeetTheLimitOnMemory() {
    Engine small =
        Internals.builder(COMPILED).limits(Limits.defaults().withMemory(1 << 20)).build();
    try (Context context = small.newContext()) {
      context.set("text", "x".repeat(4000));

      assertThatThrownBy(
              () -> {
                for (int i = 0; i < 5000; i++) {
                  context.eval("v" + i + " = (str $text " + i + ")");
                }
              })
          .hasMessageContaining("memory limit");
    }
  }

  @Test
  void largeResultsOfGettersSoonMeetTheLimitOnMemory() {
    Engine small =
        Internals.builder(COMPILED).limits(Limits.defaults().withMemory(1 << 20)).build();
    meter.action = () -> "x".repeat(1 << 20);
    try (Context context = withMeter(small)) {
      assertThatThrownBy(
              () -> {
                for (int i = 0; i < 150; i++) {
                  context.eval("v" + i + " = $meter!action");
                }
              })
          .hasMessageContaining("memory limit");
    }
  }

  @Test
  void aFunctionThatIsDefinedLaterHidesTheLibrarys() {
    Script script = engine.compile("add 2 3");
    try (Context context = engine.newContext()) {
      assertThat(context.eval(script).value()).isEqualTo(5L);
      context.eval("(add ?a ?b) = mul $a $b");
      assertThat(context.eval(script).value()).isEqualTo(6L);
    }
  }

  @Test
  void anAssignmentReachesFunctionsThatRanBefore() {
    try (Context context = engine.newContext()) {
      context.eval("(twice ?x) = add $x $x\ntwice 1");
      context.eval("add = $mul");

      assertThat(context.call("twice", 5).value()).isEqualTo(25L);
    }
  }

  @Test
  void aViewOfTheVariablesShowsEarlierAssignments() {
    Map<String, Object> variables = new HashMap<>(Map.of("x", 1));
    variables.put("all", Collections.unmodifiableMap(variables));
    for (String text : List.of("x = 2; put $all!x", "view = $all; x = 3; put $view!x")) {
      try (Context context = engine.contextBuilder().variables(variables).build()) {
        assertThat(context.eval(text).value()).isEqualTo(variables.get("x"));
      }
    }
  }

  @Test
  void aMapThatThrowsCrashesTheScriptAtItsPlace() {
    Supplier<Map<String, Object>> touchy =
        () ->
            new TreeMap<>(variables()) {
              @Override
              public Object get(Object name) {
                return name.equals("sealed") ? refuse() : super.get(name);
              }

              @Override
              public Object put(String name, Object value) {
                return name.equals("frozen") ? refuse() : super.put(name, value);
              }

              private Object refuse() {
                throw new IllegalStateException("not now");
              }
            };

    assertSameAsInterpreted("n = (incr $n); frozen = 2; x = 3", Limits.defaults(), touchy);
    assertSameAsInterpreted("n = (incr $n); put $sealed", Limits.defaults(), touchy);
  }

  private static Map<String, Object> variables() {
    Map<String, Object> variables = new TreeMap<>();
    variables.put("n", 150);
    variables.put("word", "gold");
    variables.put("yes", true);
    variables.put("meter", new Meter());
    variables.put("none", null);
    variables.put("list", List.of(1, "gold"));
    variables.put("order", new TreeMap<>(Map.of("id", 7, "rush", false)));
    return variables;
  }

  private Context withMeter(Engine owner) {
    return owner.contextBuilder().variables(new HashMap<>(Map.of("meter", meter))).build();
  }

  private static void assertSameAsInterpreted(
      String text, Limits limits, Supplier<Map<String, Object>> variables) {
    assertThat(run(text, COMPILED, limits, variables.get()))
        .as("%s", text)
        .isEqualTo(run(text, INTERPRETED, limits, variables.get()));
  }

  /** Returns all that a host could see. */
  private static List<Object> run(
      String text, Tuning tuning, Limits limits, Map<String, Object> variables) {
    Engine engine = Internals.builder(tuning).limits(limits).build();
    List<Object> seen = new ArrayList<>();
    try (Context context = engine.contextBuilder().variables(variables).build()) {
      try {
        Result result = context.eval(text);
        seen.addAll(List.of(result.toString(), result.held(), result.exitCode()));
      } catch (MagritteException error) {
        seen.addAll(List.of(error.kind(), error.getMessage()));
      }
      seen.add(variables.toString());
    }
    return seen;
  }
}
