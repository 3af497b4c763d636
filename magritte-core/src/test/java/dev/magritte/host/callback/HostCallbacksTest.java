package dev.magritte.host.callback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.Result;
import dev.magritte.ScriptObject;
import dev.magritte.common.Limits;
import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import dev.magritte.common.ScriptFunction;
import java.util.Comparator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntUnaryOperator;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class HostCallbacksTest {
  interface Greeter {
    String greetUser(String name);

    int getAge();

    default String greetTwice(String name) {
      return greetUser(name) + greetUser(name);
    }
  }

  static class Callers {
    @ScriptFunction
    public List<String> sorted(List<String> words, Comparator<String> order) {
      return words.stream().sorted(order.reversed()).toList();
    }

    @ScriptFunction
    public long parallelSum(LongUnaryOperator term) {
      return LongStream.range(0, 200).parallel().map(term).sum();
    }

    @ScriptFunction
    public void invoke(Runnable action) {
      action.run();
    }

    @ScriptFunction
    public void elsewhere(Runnable action) {
      CompletableFuture.runAsync(action).join();
    }
  }

  private final Engine engine =
      Engine.builder().functions(new Callers()).limits(Limits.defaults().withSteps(50_000)).build();

  private MagritteException failure(String script) {
    return assertThrows(MagritteException.class, () -> engine.eval(script));
  }

  @Test
  void aHostCallsBackDuringItsCall() {
    assertThat(engine.eval("sorted [bb a ccc] (?a ?b => sub (size $b) (size $a))").value())
        .isEqualTo(List.of("ccc", "bb", "a"));
    assertThat(
            engine
                .eval("parallel-sum (?n => mul 2 $n); parallel-sum [mul 2]; parallel-sum incr")
                .values())
        .containsExactly(39_800L, 39_800L, 20_100L);
    assertThat(failure("invoke nonsense").reason())
        .contains("expected Runnable, got the string nonsense");
  }

  @Test
  void aFunctionOutlivesItsEvaluationOnAnyThread() {
    IntUnaryOperator counter =
        engine.eval("n = 0\n(?by => %n = (add $by %n); put %n)").as(IntUnaryOperator.class);
    assertThat(CompletableFuture.supplyAsync(() -> counter.applyAsInt(2)).join()).isEqualTo(2);
    assertThat(counter.applyAsInt(3)).isEqualTo(5);
  }

  @Test
  void aBooleanComesFromTheStatusOrTheOutput() {
    for (String function : List.of("(?n => gt 5 $n)", "(?n => bool gt 5 $n)")) {
      LongPredicate big = engine.eval(function).as(LongPredicate.class);
      assertThat(LongStream.of(1, 9).filter(big)).containsExactly(9L);
    }
    LongPredicate wrong = engine.eval("(?n => put yes)").as(LongPredicate.class);
    assertThatThrownBy(() -> wrong.test(1))
        .hasMessageContaining(
            "the result of LongPredicate.test: expected boolean, got the string yes");
  }

  @Test
  void aCrashKeepsItsMessageAndPlaceThroughTheHost() {
    MagritteException failure = failure("(bad) = crash oops\n\ninvoke $bad");
    assertThat(failure.reason()).isEqualTo("oops");
    assertThat(failure.location().line()).isEqualTo(1);
    assertThat(engine.eval("try invoke (=> crash oops) || put caught").value()).isEqualTo("caught");
  }

  @Test
  void aLimitInACallbackEndsTheOuterEvaluation() {
    assertThat(failure("try invoke (=> count-forever | sum); put swallowed").kind())
        .isEqualTo(Kind.LIMIT);
    assertThat(failure("try elsewhere (=> count-forever | sum); put swallowed").kind())
        .isEqualTo(Kind.LIMIT);
    assertThat(failure("(again) = try invoke $again\nagain").reason()).contains("callback depth");
  }

  @Test
  void exitInACallbackEndsTheOuterEvaluation() {
    Result result = engine.eval("put before; invoke (=> exit 4); put after");
    assertThat(result.values()).containsExactly("before");
    assertThat(result.exitCode()).isEqualTo(4);
  }

  @Test
  void anEnvironmentImplementsAnInterface() {
    Greeter greeter =
        engine.eval("{ age = 7; (greet-user ?who) = str hi- $who }").as(Greeter.class);
    assertThat(greeter.greetTwice("al")).isEqualTo("hi-alhi-al");
    assertThat(greeter.getAge()).isEqualTo(7);
    assertThatThrownBy(() -> engine.eval("{ age = 7 }").as(Greeter.class))
        .hasMessageContaining("Greeter needs a function named 'greet-user'");
  }

  @Test
  void aMethodCalledFromJavaSeesItsSelf() {
    String script = "base = { (greet-user ?who) = str $who $self!age }\n{ +$base; age = 7 }";
    assertThat(engine.eval(script).as(Greeter.class).greetUser("al")).isEqualTo("al7");
    Greeter broken = engine.eval("{ age = 1; (greet-user _) = crash oops }").as(Greeter.class);
    assertThatThrownBy(() -> broken.greetUser("al")).hasMessageContainingAll("oops", "<host>");
  }

  @Test
  void oneFunctionIsOneListener() {
    Result result = engine.eval("(=> true)");
    assertThat(Set.of(result.as(Runnable.class)).contains(result.as(Runnable.class))).isTrue();
    assertThat(result.as(Runnable.class)).isNotEqualTo(engine.eval("(=> true)").as(Runnable.class));
  }

  @Test
  void aScriptObjectCallsByName() {
    try (Context context = engine.newContext()) {
      context.eval("age = 3\n(greet-user ?who) = str hi- $who");
      ScriptObject top = ScriptObject.topLevel(context);
      Greeter greeter = top.as(Greeter.class);
      assertThat(top.call("greetUser", "al").value()).isEqualTo("hi-al");
      context.eval("(greet-user ?who) = str yo- $who");
      assertThat(greeter.greetUser("al")).isEqualTo("yo-al");
      assertThat(List.of("age", "put", "missing")).noneMatch(top::has);
      assertThrows(NoSuchElementException.class, () -> top.call("missing"));
      assertThrows(MagritteException.class, () -> top.as(Runnable.class));

      ScriptObject environment =
          ScriptObject.of(context, context.eval("{ (twice ?n) = mul 2 $n }").value());
      assertThat(environment.call("twice", 4).value()).isEqualTo(8L);
      ScriptObject list = ScriptObject.of(context, List.of("a"));
      assertThat(list.call("get", 0).value()).isEqualTo("a");
      assertThat(list.has("getClass")).isFalse();
    }
  }
}
