package dev.magritte;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.common.Limits;
import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import dev.magritte.formula.Formula;
import dev.magritte.runtime.Tuning;
import dev.magritte.runtime.Variables;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A script that is worked out without a process must give what a process would. */
class FormulaTest {
  private static final Tuning INTERPRETED =
      new Tuning(Tuning.DEFAULT.slice(), 0, Integer.MAX_VALUE);

  private final Engine engine = Engine.builder().build();

  /** Counts the calls of its getter. */
  public static final class Meter {
    private final AtomicInteger readings = new AtomicInteger();

    public int getReading() {
      return readings.incrementAndGet();
    }
  }

  @Test
  void randomFormulasGiveWhatTheInterpreterGives() {
    int calculated = 0;
    for (long seed = 0; seed < 4000; seed++) {
      String text = RandomFormula.of(seed);
      assertSameAsInterpreted(text, Limits.defaults(), FormulaTest::variables);
      calculated += needsNoProcess(text) ? 1 : 0;
    }
    assertThat(calculated).isBetween(2000, 3900);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "gt 100 $n && eq gold $word",
        "x = (mul 2 $n); gt 10 $x && put big !! put small",
        "not contains $word [gold silver] || bool $order!rush",
        "put $\"{$order!id}: {...$list}\""
      })
  void rulesNeedNoProcess(String text) {
    assertThat(needsNoProcess(text)).isTrue();
    assertSameAsInterpreted(text, Limits.defaults(), FormulaTest::variables);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "n = (add 1 $n); div 0 $n",
        "n = (add 1 $n); get",
        "n = 1 2",
        "n = (put)",
        "add = sub; add 1 5",
        "put = 3; put $put",
        "bool",
        "not (put)",
        "not word",
        "times 2 put a",
        "'put' a",
        "put $null",
        "type (make-channel)",
        "crash oops",
        "exit 3",
        "size (pow 5000 7) (pow 5000 9)",
        "put *.none"
      })
  void whatNeedsAProcessGetsOne(String text) {
    assertThat(needsNoProcess(text)).isFalse();
    assertSameAsInterpreted(text, Limits.defaults(), FormulaTest::variables);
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
      assertSameAsInterpreted(text, limits, FormulaTest::variables);
    }
  }

  @Test
  void longWorkIsHeldToTheLimitOnSteps() {
    Engine limited = Engine.builder().limits(Limits.defaults().withSteps(20_000)).build();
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
  void aClosedContextRunsNothing() {
    Context context = engine.newContext();
    context.close();

    assertThatThrownBy(() -> context.eval("add 1 2")).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aGetterRunsOnceThoughTheScriptStartsAgain() {
    Meter meter = new Meter();

    assertThat(engine.compile("add 10 $meter!reading").run(Map.of("meter", meter)).value())
        .isEqualTo(11L);
    assertThat(engine.compile("field reading $meter").run(Map.of("meter", meter)).value())
        .isEqualTo(2L);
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
      context.eval("add = mul");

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

  @Test
  void theResultConvertsThoughNoProcessRan() {
    assertThat(engine.eval("add 1 2").as(BigDecimal.class)).isEqualByComparingTo("3");
    assertThat(engine.eval("put 1 2").asList(Integer.class)).containsExactly(1, 2);
  }

  private static Map<String, Object> variables() {
    Map<String, Object> variables = new TreeMap<>();
    variables.put("n", 150);
    variables.put("word", "gold");
    variables.put("yes", true);
    variables.put("none", null);
    variables.put("list", List.of(1, "gold"));
    variables.put("order", new TreeMap<>(Map.of("id", 7, "rush", false)));
    return variables;
  }

  private boolean needsNoProcess(String text) {
    Formula formula = engine.compile(text).formula();
    return formula != null && formula.calculate(engine.host, new Variables(variables())) != null;
  }

  private static void assertSameAsInterpreted(
      String text, Limits limits, Supplier<Map<String, Object>> variables) {
    assertThat(run(text, Tuning.DEFAULT, limits, variables.get()))
        .as("%s", text)
        .isEqualTo(run(text, INTERPRETED, limits, variables.get()));
  }

  /** Returns all that a host could see. */
  private static List<Object> run(
      String text, Tuning tuning, Limits limits, Map<String, Object> variables) {
    Engine engine = Engine.builder().tuning(tuning).limits(limits).build();
    List<Object> seen = new ArrayList<>();
    try (Context context = engine.contextBuilder().variables(variables).build()) {
      try {
        Result result = context.eval(text);
        seen.addAll(List.of(result.toString(), result.held(), result.exitCode()));
      } catch (MagritteException error) {
        seen.addAll(List.of(error.kind(), error.getMessage()));
      }
      seen.addAll(List.of(variables.toString(), List.copyOf(context.names())));
    }
    return seen;
  }
}
