package dev.magritte.jsr223;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.script.Bindings;
import javax.script.ScriptContext;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import javax.script.SimpleScriptContext;
import org.junit.jupiter.api.Test;

class BindingsTest extends Fixture {
  /** As a process engine's: each thread has its own variables, and none can be listed. */
  private static final class ProcessBindings extends AbstractMap<String, Object>
      implements Bindings {
    private static final ThreadLocal<Map<String, Object>> VARIABLES =
        ThreadLocal.withInitial(HashMap::new);

    final List<Object> asked = Collections.synchronizedList(new ArrayList<>());

    @Override
    public Object get(Object key) {
      asked.add(key);
      return VARIABLES.get().get(key);
    }

    @Override
    public boolean containsKey(Object key) {
      asked.add(key);
      return VARIABLES.get().containsKey(key);
    }

    @Override
    public Object put(String key, Object value) {
      return VARIABLES.get().put(key, value);
    }

    /** Keys, values, size, emptiness, clearing, equality and hashing all come here. */
    @Override
    public Set<Entry<String, Object>> entrySet() {
      throw new AssertionError("the keys were listed");
    }

    @Override
    public void putAll(Map<? extends String, ?> entries) {
      throw new AssertionError("putAll was called");
    }
  }

  @Test
  void topLevelBindingsAreWrittenAndNothingElse() throws Exception {
    Bindings bindings = bindings("n", 1);
    engine.eval("x = (add 1 $n); (f) = (local = 1); c = (make-channel); & get < $c", bindings);
    assertThat(bindings).containsOnlyKeys("n", "x", "f", "c").containsEntry("x", 2L);
  }

  @Test
  void resultsCanBeReadFromTheEngine() throws Exception {
    engine.put("width", 3);
    engine.eval("area = (mul $width $width); nothing = $nil");
    assertThat(engine.get("area")).isEqualTo(9L);
    assertThat(engine.getBindings(ScriptContext.ENGINE_SCOPE))
        .containsOnlyKeys("width", "area", "nothing")
        .containsEntry("nothing", null);
  }

  @Test
  void earlierFunctionsSeeTheHostsChanges() throws Exception {
    for (Bindings bindings : List.of(engine.createBindings(), bindings())) {
      bindings.put("rate", 2);
      engine.eval("own = 1; (rates) = put %rate $rate %own", bindings);
      bindings.put("rate", 5);
      bindings.put("own", 7);
      assertThat(engine.eval("rates", bindings)).isEqualTo(List.of(5L, 5L, 7L));
      bindings.clear();
      assertThatThrownBy(() -> engine.eval("rates", bindings)).hasMessageContaining("no command");
    }
  }

  @Test
  void theEngineScopeHidesTheGlobalOneEvenWithNull() throws Exception {
    manager.put("project", "global");
    manager.put("session", "global");
    assertThat(engine.eval("put $project")).isEqualTo("global");
    assertThat(engine.eval("put $project", bindings("project", null))).isNull();
    assertThat(compiler.compile("put $session").eval(bindings())).isEqualTo("global");
    engine.eval("project = own");
    assertThat(engine.get("project")).isEqualTo("own");
    assertThat(manager.get("project")).isEqualTo("global");
  }

  @Test
  void otherBindingsDoNotSeeTheDefaultOnes() throws Exception {
    engine.eval("secret = 1");
    assertThatThrownBy(() -> engine.eval("put $secret", bindings()))
        .isInstanceOf(ScriptException.class);
  }

  @Test
  void readOnlyBindingsAreNoErrorAndKeepTheirState() throws Exception {
    Bindings fixed = new SimpleBindings(Map.of("x", 1));
    assertThat(engine.eval("y = 2; x = (add $x $y); (f) = put %x; f", fixed)).isEqualTo(3L);
    System.gc();
    assertThat(engine.eval("f; put $y", fixed)).isEqualTo(List.of(3L, 2L));
    assertThat(fixed).containsOnlyKeys("x").containsEntry("x", 1);
  }

  @Test
  void dottedKeysAreHarmlessAndCanBeRead() throws Exception {
    engine.put("javax.script.argv", new String[] {"a"});
    manager.put("app.version", "1.2");
    assertThat(
            engine.eval("put $host-bindings!'app.version' ...$host-bindings!'javax.script.argv'"))
        .isEqualTo(List.of("1.2", "a"));
    assertThatThrownBy(() -> engine.eval("''")).hasMessageContaining("no command");
  }

  @Test
  void dataUnderACommandsNameDoesNotBreakTheCommand() throws Exception {
    assertThat(engine.eval("range $count | count", bindings("count", 3))).isEqualTo(3L);
  }

  @Test
  void namesAreAskedForOnDemandAndNeverListed() throws Exception {
    ProcessBindings bindings = new ProcessBindings();
    bindings.put("used", 1);
    engine.eval("(f) = put $unused; put $used", bindings);
    assertThat(bindings.asked).contains("used").doesNotContain("unused");
    engine.eval("c = (make-channel); & get < $c", contextOf(bindings));
    assertThatThrownBy(() -> engine.eval("put $usde", bindings)).hasMessageContaining("usde");
    assertThat(engine.eval("put 5 > $c", bindings)).isEqualTo(5L);
  }

  @Test
  void threadBoundBindingsAreUsedOnTheCallingThread() throws Exception {
    Bindings bindings = new ProcessBindings();
    List<Object> results =
        onThreads(
            4,
            thread -> {
              bindings.put("id", thread);
              engine.eval("total = (range 1000 | each (_ => put $id) | sum)", bindings);
              return bindings.get("total");
            });
    assertThat(results).containsExactly(0L, 1000L, 2000L, 3000L);
  }

  @Test
  void aContextMayHaveScopesOfItsOwn() throws Exception {
    ScriptContext context =
        new SimpleScriptContext() {
          @Override
          public Object getAttribute(String name) {
            return name.equals("request") ? "R7" : super.getAttribute(name);
          }

          @Override
          public Bindings getBindings(int scope) {
            if (scope != ENGINE_SCOPE) {
              throw new IllegalArgumentException("no such scope");
            }
            return super.getBindings(scope);
          }
        };
    assertThat(engine.eval("x = $request; put $x", context)).isEqualTo("R7");
    engine.setContext(context);
    assertThat(engine.eval("put $y", bindings("y", 1))).isEqualTo(1L);
  }

  @Test
  void whatBindingsThrowIsTheDirectCause() {
    RuntimeException broken = new IllegalStateException("no transaction");
    for (String key : List.of("x", "put", "javax.script.filename")) {
      Bindings bindings =
          new SimpleBindings() {
            @Override
            public Object get(Object name) {
              if (name.equals(key)) {
                throw broken;
              }
              return null;
            }
          };
      assertThatThrownBy(() -> engine.eval("put 1; put $x", bindings), key)
          .isInstanceOf(ScriptException.class)
          .hasMessageContaining("no transaction")
          .cause()
          .isSameAs(broken);
    }
  }
}
