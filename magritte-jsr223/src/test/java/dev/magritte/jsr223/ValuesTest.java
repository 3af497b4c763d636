package dev.magritte.jsr223;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.StringReader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import javax.script.ScriptException;
import org.junit.jupiter.api.Test;

class ValuesTest extends Fixture {
  @Test
  void outputIsOneValueOrAList() throws Exception {
    assertThat(engine.eval("put tea")).isEqualTo("tea");
    assertThat(engine.eval("put $nil")).isNull();
    assertThat(engine.eval("put 1 $nil b")).isEqualTo(Arrays.asList(1L, null, "b"));
    assertThat(engine.eval(new StringReader("put 1; false"))).isEqualTo(1L);
    assertThat(compiler.compile(new StringReader("range 2")).eval()).isEqualTo(List.of(0L, 1L));
  }

  @Test
  void withoutOutputTheStatusDecides() throws Exception {
    assertThat(engine.eval("gt 5 $x", bindings("x", 6))).isSameAs(true);
    assertThat(engine.eval("gt 5 $x", bindings("x", 5))).isSameAs(false);
    assertThat(engine.eval("x = 1")).isNull();
    assertThat(engine.eval("print done")).isNull();
    assertThat(engine.eval("")).isNull();
    assertThat(engine.eval("exit 0")).isNull();
    assertThat(engine.eval("exit 3")).isEqualTo(false);
  }

  @Test
  void scalarsComeBackInTheirWidestForm() throws Exception {
    assertThat(echo('c')).isEqualTo("c");
    assertThat(echo((byte) 1)).isEqualTo(1L);
    assertThat(echo(BigInteger.TEN)).isEqualTo(10L);
    assertThat(echo(0.5f)).isEqualTo(0.5);
    assertThat(echo(false)).isEqualTo(false);
    assertThat(echo(null)).isNull();
    assertThat(engine.eval("pow 64 2")).isEqualTo(BigInteger.TWO.pow(64));
    assertThat(engine.eval("add 0.1 0.2")).isEqualTo(new BigDecimal("0.3"));
  }

  @Test
  void objectsComeBackAsThemselves() throws Exception {
    Supplier<String> function = () -> "called";
    for (Object value :
        List.of(new ArrayList<>(), new int[1], new HashMap<>(), function, new Object())) {
      assertThat(echo(value)).isSameAs(value);
    }
    assertThat(engine.eval("f", bindings("f", function))).isEqualTo("called");
  }

  @Test
  void vectorsAreUnmodifiableListsAndEnvironmentsAreMaps() throws Exception {
    List<?> vector = (List<?>) engine.eval("put [1 [a]]");
    assertThat(vector).isEqualTo(List.of(1L, List.of("a")));
    assertThatThrownBy(vector::clear).isInstanceOf(UnsupportedOperationException.class);
    assertThat(engine.eval("{ a = 1 }")).isEqualTo(Map.of("a", 1L));
  }

  @Test
  void publicMethodsOfHiddenClassesCanBeCalled() throws Exception {
    assertThat(engine.eval("$list!size", bindings("list", List.of(1, 2)))).isEqualTo(2L);
  }

  @Test
  void noValueLeadsToTheJvmOrToAnEngine() {
    engine.put("text", "a");
    engine.put("type", String.class);
    engine.put("loader", getClass().getClassLoader());
    engine.put("runtime", Runtime.getRuntime());
    engine.put("thread", Thread.currentThread());
    engine.put("engine", engine);
    engine.put("factory", engine.getFactory());
    engine.put("context", engine.getContext());
    for (String script :
        List.of(
            "$text!getClass",
            "put $text!class",
            "$type!getMethods",
            "$loader!getParent",
            "$runtime!availableProcessors",
            "$thread!getName",
            "$engine!eval 'put 1'",
            "$engine!close",
            "put $engine!factory",
            "$factory!getScriptEngine",
            "$context!getWriter",
            "$host-bindings!getClass")) {
      assertThatThrownBy(() -> engine.eval(script), script).isInstanceOf(ScriptException.class);
    }
  }

  private Object echo(Object value) throws ScriptException {
    return engine.eval("put $x", bindings("x", value));
  }
}
