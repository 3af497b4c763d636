package dev.magritte.jit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.Context;
import dev.magritte.Internals;
import dev.magritte.runtime.Tuning;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cases at the edge of what compiled and fused code may take for granted. */
class RareGuessesTest {
  private static final int SOON = 2;

  public record Seat(int number) {
    @Override
    public String toString() {
      return "a seat";
    }
  }

  public static final class Counter extends AtomicInteger implements IntSupplier {
    private static final long serialVersionUID = 1;

    @Override
    public int getAsInt() {
      return incrementAndGet();
    }
  }

  @Test
  void aLambdaMayBeGivenItsFirstNumberByCompiledCode() {
    Function<Integer, Integer> next = n -> n == null ? 0 : n + 1;
    String script =
        """
        (apply-if ?wanted ?f ?x) = ($wanted && $f $x)
        times 20 (=> apply-if $true $next $nil) > $null
        (five ?wanted) = apply-if $wanted $next 5
        times 20 (=> five $false)
        five $true
        """;

    assertThat(run(script, SOON, Map.of("next", next))).containsExactly(6L);
  }

  @Test
  void aLambdaIsCalledDirectlyWithWhatItHasTakenBefore() {
    Function<Integer, Boolean> isReflective =
        n -> new Throwable().getStackTrace()[1].getClassName().contains(".reflect.");
    String script = "(f ?n) = $is-reflective $n\nrange 20 | each f | last";

    assertThat(run(script, SOON, Map.of("is-reflective", isReflective))).containsExactly(false);
    assertThat(run(script, Integer.MAX_VALUE, Map.of("is-reflective", isReflective)))
        .containsExactly(true);
  }

  @Test
  void aSubstitutionOfSeveralCommandsCostsItsFunctionNoGuesses() {
    Function<Integer, Boolean> isReflective =
        n -> new Throwable().getStackTrace()[1].getClassName().contains(".reflect.");
    String script =
        "(f ?n) = (r = ($is-reflective $n); x = [(put 1; put 2)]; put $r)\nrange 400 | each f | last";

    assertThat(run(script, SOON, Map.of("is-reflective", isReflective))).containsExactly(false);
  }

  @Test
  void aNumberIsNeverCalled() {
    Counter counter = new Counter();
    run("(f) = $counter\ntimes 20 (=> catch (?e => true) $f)", SOON, Map.of("counter", counter));

    assertThat(counter.get()).isZero();
  }

  @Test
  void aStageTellsApartKeysThatPrintAlike() {
    List<Map<Seat, Integer>> halls = List.of(startingWith(1), startingWith(2));
    String script =
        """
        (total ?prices) = (
          seat = (keys $prices)
          range 50 | each (?i => put $prices) | each field $seat | sum
        )
        for $halls | each total
        """;

    assertThat(run(script, SOON, Map.of("halls", halls))).containsExactly(50L, 100L);
  }

  private static Map<Seat, Integer> startingWith(int number) {
    Map<Seat, Integer> prices = new LinkedHashMap<>();
    prices.put(new Seat(number), number);
    prices.put(new Seat(3 - number), 3 - number);
    return prices;
  }

  @Test
  void aLoopFailsOnlyWhereItReadsAVariableThatTheHostRefuses() {
    AtomicBoolean isSealed = new AtomicBoolean();
    Runnable seal = () -> isSealed.set(true);
    Map<String, Object> variables =
        new HashMap<>(Map.of("secret", 1, "seal", seal)) {
          @Override
          public Object get(Object name) {
            if (isSealed.get() && name.equals("secret")) {
              throw new IllegalStateException("sealed");
            }
            return super.get(name);
          }
        };
    String loop = "(g 0) = put done\n(g -1) = put %secret\n(g ?n) = g (decr $n)\n";

    assertThat(run(loop + "g 20; $seal; g 20", SOON, variables)).containsExactly("done", "done");
    isSealed.set(false);
    assertThatThrownBy(() -> run(loop + "g 20; $seal; g -1", SOON, variables))
        .hasMessageContaining(":2:")
        .hasMessageContaining("sealed");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, SOON, Integer.MAX_VALUE})
  void theLastCallOfAStageStillReadsAnOuterInput(int compileAfter) {
    String reads = "put 1 2 | each (?n => get < %c)";
    for (String script :
        List.of(
            "put a b | (c = (stdin); " + reads + ")",
            "c = (make-channel)\n& put a b > $c\n(" + reads + ") < $c")) {
      assertThat(run(script, compileAfter, Map.of())).containsExactly("a", "b");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, SOON, Integer.MAX_VALUE})
  void aCalledStringSeesWhatTheHostHasBoundMeanwhile(int compileAfter) {
    Map<String, Object> variables = new HashMap<>();
    LongUnaryOperator hundredMore = n -> n + 100;
    variables.put("bind", (Runnable) () -> variables.put("incr", hundredMore));
    variables.put("unbind", (Runnable) () -> variables.remove("incr"));
    String script = "exec incr 1; $bind; exec incr 1; $unbind; exec incr 1";

    assertThat(run(script, compileAfter, variables)).containsExactly(2L, 101L, 2L);
  }

  private static List<Object> run(String text, int compileAfter, Map<String, Object> variables) {
    Tuning tuning = new Tuning(Tuning.DEFAULT.slice(), 0, compileAfter);
    try (Context context =
        Internals.builder(tuning).build().contextBuilder().variables(variables).build()) {
      return context.eval(text).values();
    }
  }
}
