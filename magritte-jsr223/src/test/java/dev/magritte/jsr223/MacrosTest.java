package dev.magritte.jsr223;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.ref.WeakReference;
import java.util.List;
import javax.script.Bindings;
import javax.script.ScriptException;
import org.junit.jupiter.api.Test;

class MacrosTest extends Fixture {
  private static final String TWICE = "@macro (twice ?x) = @quote put @x @x";

  @Test
  void theyLastInTheBindingsThatDefinedThem() throws Exception {
    for (Bindings bindings : List.of(engine.createBindings(), bindings())) {
      engine.eval(TWICE, bindings);
      System.gc();
      assertThat(engine.eval("@twice a", contextOf(bindings))).isEqualTo(List.of("a", "a"));
    }
    assertThatThrownBy(() -> engine.eval("@twice a")).isInstanceOf(ScriptException.class);
  }

  @Test
  void compiledScriptsShareThoseOfTheEngineScope() throws Exception {
    compiler.compile(TWICE).eval();
    assertThat(engine.eval("@twice a")).isEqualTo(List.of("a", "a"));
    engine.eval("@macro (twice ?x) = @quote mul 2 @x");
    assertThat(compiler.compile("@twice $n").eval(bindings("n", 4))).isEqualTo(8L);
  }

  @Test
  void theyDoNotKeepTheirBindings() throws Exception {
    Bindings bindings = bindings();
    assertThat(engine.eval(TWICE + "\n@twice 1", bindings)).isEqualTo(List.of(1L, 1L));
    WeakReference<Object> dropped = new WeakReference<>(bindings);
    bindings = null;
    collectUntil(() -> dropped.get() == null);
  }
}
