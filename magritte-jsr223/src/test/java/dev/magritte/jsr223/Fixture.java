package dev.magritte.jsr223;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import javax.script.Bindings;
import javax.script.Compilable;
import javax.script.Invocable;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import javax.script.SimpleBindings;
import javax.script.SimpleScriptContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;

/** An engine found as a host finds it, with its writers captured. */
@Timeout(60)
abstract class Fixture {
  final ScriptEngineManager manager = new ScriptEngineManager();
  final ScriptEngine engine = manager.getEngineByName("magritte");
  final Compilable compiler = (Compilable) engine;
  final Invocable invoker = (Invocable) engine;
  final StringWriter out = new StringWriter();
  final StringWriter errors = new StringWriter();

  interface Task<T> {
    T run(int thread) throws Exception;
  }

  @BeforeEach
  void captureWriters() {
    engine.getContext().setWriter(out);
    engine.getContext().setErrorWriter(errors);
  }

  @AfterEach
  void closeEngine() throws Exception {
    ((AutoCloseable) engine).close();
  }

  static Bindings bindings(Object... keysAndValues) {
    Bindings bindings = new SimpleBindings();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      bindings.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return bindings;
  }

  static ScriptContext contextOf(Bindings bindings) {
    ScriptContext context = new SimpleScriptContext();
    context.setBindings(bindings, ScriptContext.ENGINE_SCOPE);
    context.setWriter(new StringWriter());
    context.setErrorWriter(new StringWriter());
    return context;
  }

  static List<String> lines(Object writer) {
    return writer.toString().lines().toList();
  }

  /** Starts the threads together, and returns their results in order. */
  static <T> List<T> onThreads(int count, Task<T> task) throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(count);
    try {
      CyclicBarrier start = new CyclicBarrier(count);
      List<Callable<T>> tasks = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        int thread = i;
        tasks.add(
            () -> {
              start.await();
              return task.run(thread);
            });
      }
      List<T> results = new ArrayList<>();
      for (Future<T> result : pool.invokeAll(tasks)) {
        results.add(result.get());
      }
      return results;
    } finally {
      pool.shutdownNow();
    }
  }

  /** Collects garbage until the condition holds. The class's timeout ends a wait in vain. */
  static void collectUntil(BooleanSupplier condition) throws InterruptedException {
    while (!condition.getAsBoolean()) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      System.gc();
    }
  }
}
