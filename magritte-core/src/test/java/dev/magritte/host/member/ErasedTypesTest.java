package dev.magritte.host.member;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.Engine;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** Bound objects whose declared types say too little about what they take. */
class ErasedTypesTest {
  public static class Visitor {
    public void visit(Consumer<String> action) {
      action.accept("one");
    }

    public void visit(BiConsumer<String, String> action) {
      action.accept("one", "two");
    }
  }

  private final AtomicInteger runs = new AtomicInteger();

  private static List<Object> run(Object object, String script) {
    return Engine.builder().value("o", object).build().eval(script).values();
  }

  @Test
  void aLambdaGetsTheTypesThatItWasWrittenFor() {
    Function<Integer, Integer> plusRuns = n -> n + runs.incrementAndGet();
    assertThat(run(plusRuns, "o 10; $o!apply 10; put 10 | each $o")).containsExactly(11L, 12L, 13L);
    Predicate<DayOfWeek> isLate = day -> day.getValue() > 5;
    assertThat(run(isLate, "put monday sunday | filter $o")).containsExactly("sunday");
    Function<IntUnaryOperator, Integer> atTwo = f -> f.applyAsInt(2);
    assertThat(run(atTwo, "o (?n => mul 3 $n)")).containsExactly(6L);
  }

  @Test
  void eachParameterIsFoundByItself() {
    BiFunction<Object, Integer, Object> mixed = (a, b) -> List.of(a, b, runs.incrementAndGet());
    assertThat(run(mixed, "o 1 2")).containsExactly(List.of(1L, 2, 1));
    BiFunction<Double, Short, Object> both = List::of;
    assertThat(run(both, "o 1 2")).containsExactly(List.of(1.0, (short) 2));
  }

  @Test
  void aLossIsRefusedBeforeTheLambdaRuns() {
    Consumer<Integer> count = runs::addAndGet;
    assertThatThrownBy(() -> run(count, "o 1.5"))
        .hasMessageContaining("parameter 1: the number 1.5 does not fit Integer");
    assertThat(runs).hasValue(0);
  }

  @Test
  void aLambdaWhoseOwnCastFailsIsNotRunAgain() {
    Function<Object, Object> faulty = value -> runs.incrementAndGet() + (Integer) value;
    assertThatThrownBy(() -> run(faulty, "o 1")).hasCauseInstanceOf(ClassCastException.class);
    assertThat(runs).hasValue(1);
  }

  @Test
  void collectionsFindTheirOwnKindOfNumberOrConstant() {
    assertThat(run(List.of(3, 1), "$o!indexOf 1; $o!indexOf 1.5; $o!indexOf '1'"))
        .containsExactly(1L, -1L, -1L);
    assertThat(run(new ArrayList<>(List.<Object>of(3, 1L)), "$o!indexOf 1")).containsExactly(1L);
    assertThat(run(Set.of(DayOfWeek.MONDAY), "$o!contains MONDAY && put yes"))
        .containsExactly("yes");
    Map<Integer, String> names = new HashMap<>(Map.of(1, "a"));
    assertThat(run(names, "$o!get 1; $o!put 2 b > $null")).containsExactly("a");
    assertThat(names).isEqualTo(Map.of(1, "a", 2, "b"));
    Set<Integer> sorted = new TreeSet<>(List.of(1, 2));
    run(sorted, "$o!add 3; $o!remove 1");
    assertThat(sorted).containsExactly(2, 3);
  }

  @Test
  void aFunctionsParametersChooseAmongOverloads() {
    assertThat(run(new Visitor(), "n = 0; $o!visit (?a => %n = $a); put $n"))
        .containsExactly("one");
    assertThat(run(new Visitor(), "n = 0; $o!visit (?a ?b => %n = $b); put $n"))
        .containsExactly("two");
  }

  @Test
  void theWordsTrueAndFalseFitABoolean() {
    Function<Boolean, String> word = truth -> truth ? "on" : "off";
    assertThat(run(word, "o true; o false; o $true")).containsExactly("on", "off", "on");
    assertThatThrownBy(() -> run(word, "o yes")).hasMessageContaining("expected Boolean");
  }
}
