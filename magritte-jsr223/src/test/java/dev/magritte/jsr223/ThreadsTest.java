package dev.magritte.jsr223;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import javax.script.Bindings;
import javax.script.CompiledScript;
import javax.script.Invocable;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import javax.script.SimpleBindings;
import org.junit.jupiter.api.Test;

class ThreadsTest extends Fixture {
  @Test
  void oneCompiledRuleServesManyThreads() throws Exception {
    CompiledScript rule = compiler.compile("limit = 100; gt $limit $total && eq $nil $marker");
    List<Integer> matches =
        onThreads(
            4,
            thread -> {
              int matched = 0;
              for (int total = 0; total < 2000; total++) {
                Object result = rule.eval(bindings("total", total + thread, "marker", null));
                matched += Boolean.TRUE.equals(result) ? 1 : 0;
              }
              return matched;
            });
    assertThat(matches).containsExactly(1899, 1900, 1901, 1902);
  }

  @Test
  void aCompiledScriptRunsWithTheBindingsOfANewEngineForEachSample() throws Exception {
    CompiledScript sampler = compiler.compile("(twice ?x) = mul 2 $x; result = (twice $n)");
    onThreads(
        4,
        thread -> {
          for (long n = 0; n < 100; n++) {
            ScriptEngine fresh = manager.getEngineByName("magritte");
            Bindings bindings = fresh.createBindings();
            bindings.put("n", n);
            sampler.eval(bindings);
            assertThat(fresh.eval("twice $result", bindings)).isEqualTo(4 * n);
          }
          return null;
        });
  }

  @Test
  void differentBindingsRunInParallel() throws Exception {
    // Bindings are read under a context's lock, so a shared one would never let both arrive.
    CyclicBarrier both = new CyclicBarrier(2);
    List<Object> results =
        onThreads(
            2,
            thread ->
                engine.eval(
                    "put $meet",
                    new SimpleBindings() {
                      @Override
                      public Object get(Object key) {
                        try {
                          return key.equals("meet") ? both.await() : null;
                        } catch (Exception broken) {
                          throw new IllegalStateException(broken);
                        }
                      }
                    }));
    assertThat(results).containsExactlyInAnyOrder(0L, 1L);
  }

  @Test
  void threadsThatShareBindingsKeepTheirOwnOutputAndWriter() throws Exception {
    Bindings shared = engine.createBindings();
    engine.eval("n = 0; (bump) = %n = (incr %n)", shared);
    onThreads(
        4,
        thread -> {
          ScriptContext context = contextOf(shared);
          String script = "range 500 | each (_ => bump; print " + thread + "); put " + thread;
          assertThat(engine.eval(script, context)).isEqualTo((long) thread);
          assertThat(lines(context.getWriter())).hasSize(500).containsOnly("" + thread);
          return null;
        });
    assertThat(shared).containsEntry("n", 2000L);
  }

  @Test
  void threadsOnTheHostsOwnBindingsLoseNoUpdate() throws Exception {
    Bindings shared = bindings("n", 0, "step", new AtomicInteger(1));
    CompiledScript bump = compiler.compile("%n = (add %n ($step!intValue))");
    onThreads(
        8,
        thread -> {
          for (int i = 0; i < 5000; i++) {
            bump.eval(shared);
          }
          return null;
        });
    assertThat(shared).containsEntry("n", 40_000L);
  }

  @Test
  void aSecondThreadJoinsTheContextThatIsRunningOnItsBindings() throws Exception {
    // The channel is in no variable and no result, so only the running call leads to its context.
    BlockingQueue<Object> handed = new LinkedBlockingQueue<>();
    Bindings shared = bindings("handed", handed);
    List<Object> results =
        onThreads(
            2,
            thread -> {
              if (thread == 0) {
                return engine.eval(
                    "(?c => $handed!add $c; timeout 50 (=> get < $c)) (make-channel)", shared);
              }
              shared.put("channel", handed.take());
              return engine.eval("put 7 > $channel", shared);
            });
    assertThat(results).containsExactly(7L, null);
  }

  @Test
  void aFunctionInTheGlobalScopeWorksFromManyThreads() throws Exception {
    Bindings library = bindings();
    engine.eval(
        "rate = 3; (scale ?x) = mul %rate $x; (price ?x) = (print $user; put $x | each %scale)",
        library);
    manager.put("price", library.get("price"));
    library = null;
    System.gc();
    onThreads(
        4,
        thread -> {
          for (long n = 0; n < 200; n++) {
            ScriptContext context = contextOf(bindings("n", n, "user", thread));
            context.setBindings(manager.getBindings(), ScriptContext.GLOBAL_SCOPE);
            assertThat(engine.eval("price $n", context)).isEqualTo(3 * n);
            assertThat(lines(context.getWriter())).containsExactly("" + thread);
          }
          return null;
        });
  }

  @Test
  void aFunctionWorksInOtherBindingsAndOtherEngines() throws Exception {
    engine.eval("(shout ?x) = (print $x; helper $x); (helper ?x) = upper $x");
    ScriptEngine other = manager.getEngineByName("magritte");
    other.setContext(contextOf(bindings("shout", engine.get("shout"))));
    assertThat(other.eval("shout a")).isEqualTo("A");
    assertThat(((Invocable) other).invokeFunction("shout", "b")).isEqualTo("B");
    assertThat(lines(other.getContext().getWriter())).containsExactly("a", "b");
  }

  @Test
  void anEvaluationInsideAHostCallLeavesTheOuterOneIntact() throws Exception {
    Bindings bindings = bindings("x", 1);
    ScriptContext outer = contextOf(bindings);
    ScriptContext inner = contextOf(bindings("x", 2));
    bindings.put("elsewhere", (Callable<Object>) () -> engine.eval("print $x; put $x", inner));
    bindings.put("here", (Callable<Object>) () -> engine.eval("y = 5; get < $c", bindings));
    String script = "c = (make-channel); & put 3 > $c; put 0; elsewhere; here; print $x; put $y";
    assertThat(engine.eval(script, outer)).isEqualTo(List.of(0L, 2L, 3L, 5L));
    assertThat(lines(outer.getWriter())).containsExactly("1");
    assertThat(lines(inner.getWriter())).containsExactly("2");
  }

  @Test
  void theContextClassLoaderDoesNotMatterOnceTheEngineIsFound() throws Exception {
    ClassLoader ours = getClass().getClassLoader();
    List<Object> results =
        onThreads(
            1,
            thread -> {
              Thread.currentThread().setContextClassLoader(ours);
              ScriptEngine found = new ScriptEngineManager().getEngineByName("magritte");
              try (URLClassLoader empty = new URLClassLoader(new URL[0], null)) {
                Thread.currentThread().setContextClassLoader(empty);
                Object task = found.eval("(=> not false && put 7 | to-json | from-json)");
                return ((Invocable) found).getInterface(task, Callable.class).call();
              }
            });
    assertThat(results).containsExactly(7L);
  }
}
