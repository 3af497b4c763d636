package dev.magritte.jit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.Internals;
import dev.magritte.Script;
import dev.magritte.common.Limits;
import dev.magritte.common.MagritteException;
import dev.magritte.interpreter.Closure;
import dev.magritte.runtime.Tuning;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class CompiledFunctionsTest {
  private static final Tuning AT_ONCE = new Tuning(Tuning.DEFAULT.slice(), 0, 0);

  private final Engine engine = Internals.builder(AT_ONCE).build();

  @Test
  void onlyHotFunctionsAreCompiled() {
    List<Object> functions =
        Engine.builder()
            .build()
            .eval(
                """
                (hot ?n) = incr $n
                (cold ?n) = decr $n
                range 10000 | each hot > $null
                cold 1 > $null
                put $hot $cold
                """)
            .values();

    assertThat(functions).map(CompiledFunctionsTest::isCompiled).containsExactly(true, false);
  }

  @Test
  void aFunctionTooLongForOneMethodStaysInterpreted() {
    String body = "put 1 > $null; " + "eq 1 $n || put $n; ".repeat(2000);

    List<Object> output = engine.eval("(f ?n) = (" + body + "); f 1; put $f").values();

    assertThat(output).map(CompiledFunctionsTest::isCompiled).containsExactly(false);
  }

  @Test
  void aLaterDefinitionReplacesACommandThatWasBuiltIn() {
    try (Context context = engine.newContext()) {
      assertThat(context.eval("(f ?n) = add $n $n; f 3").values()).containsExactly(6L);
      assertThat(context.eval("add = $mul; f 3").values()).containsExactly(9L);
      assertThat(context.eval("%add = $sub; f 3").values()).containsExactly(0L);
    }
  }

  @Test
  void oneScriptSeesEachContextsOwnCommands() {
    Script script = engine.compile("(f ?n) = add $n $n; f 3");
    Map<String, Object> variables =
        new HashMap<>(Map.of("add", engine.eval("(...?all => put mine ...$all)").value()));

    assertThat(script.run().values()).containsExactly(6L);
    try (Context context = engine.contextBuilder().variables(variables).build()) {
      assertThat(context.eval(script).values()).containsExactly("mine", 3L, 3L);
    }
    assertThat(script.run().values()).containsExactly(6L);
  }

  @Test
  void theDepthLimitIsExact() {
    for (Tuning tuning : List.of(AT_ONCE, new Tuning(1, 0, Integer.MAX_VALUE))) {
      Engine shallow =
          Internals.builder(tuning).limits(Limits.defaults().withCallDepth(300)).build();
      String down = "(down ?n) = eq 1 $n && put 1 !! incr (down (decr $n))\n";

      // The script's top level is a call too.
      assertThat(shallow.eval(down + "put (down 299)").values()).containsExactly(299L);
      assertThatThrownBy(() -> shallow.eval(down + "put (down 300)"))
          .hasMessageContaining("call depth limit of 300");
    }
  }

  @Test
  void anEndlessLoopMeetsTheStepLimit() {
    Engine limited = Internals.builder(AT_ONCE).limits(Limits.defaults().withSteps(50_000)).build();

    assertThatThrownBy(() -> limited.eval("(spin ?n) = spin (incr $n); spin 0"))
        .hasMessageContaining("step limit");
  }

  @Test
  void aCrashHasTheWholeStack() {
    String script =
        """
        (inner ?n) = div $n 1
        (middle ?n) = incr (inner $n)
        (outer ?n) = middle $n
        outer 0
        """;

    assertThatThrownBy(() -> engine.eval(script))
        .isInstanceOfSatisfying(
            MagritteException.class,
            error -> {
              assertThat(error.location()).hasToString("<script>:1:14");
              assertThat(error.details())
                  .containsExactly(
                      "in inner, called at <script>:2:21",
                      "in middle, called at <script>:3:14",
                      "in outer, called at <script>:4:1");
            });
  }

  @Test
  void aFusedStageInACallbackIsHandedNoSecondValue() {
    Engine host = Internals.builder(AT_ONCE).action("back", Runnable.class, Runnable::run).build();
    String stage = "each (?x => back (=> sleep 0.001); select [after 0 put $x])";
    assertThat(host.eval("(sleep 0; & put b; put a) | " + stage).values())
        .containsExactly("a", "b");
  }

  private static boolean isCompiled(Object function) {
    return ((Closure) Objects.requireNonNull(function)).code().profile().isCompiled();
  }
}
