package dev.magritte.jsr223;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import javax.script.Bindings;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;
import javax.script.ScriptException;
import javax.script.SimpleBindings;

/** Prints heap, metaspace and threads after a warm-up, and again after 100,000 more rounds. */
final class Churn {
  private static final int WARM_UP = 10_000;
  private static final int ROUNDS = 100_000;
  private static final String PARKS = "c = (make-channel); & get < $c; ";

  private final ScriptEngineFactory factory = new MagritteScriptEngineFactory();
  private final ScriptEngine shared = factory.getScriptEngine();
  private final Bindings reused = new SimpleBindings();

  public static void main(String[] args) throws ScriptException {
    Churn churn = new Churn();
    for (int i = 1; i <= WARM_UP + ROUNDS; i++) {
      churn.round(args[0].equals("engines"), i);
      if (i == WARM_UP || i == WARM_UP + ROUNDS) {
        churn.measure();
      }
    }
  }

  private void round(boolean newEngine, long n) throws ScriptException {
    String script = "(f ?x" + n + ") = add " + n + " $x" + n + "; range 3 | each f | sum";
    Object result;
    if (newEngine) {
      result = factory.getScriptEngine().eval(n % 10 == 0 ? PARKS + script : script);
    } else if (n % 3 == 0) {
      result = shared.eval(n % 10 == 0 ? PARKS + script : script, new SimpleBindings());
    } else {
      result = n % 3 == 1 ? shared.eval(script) : shared.eval(script, reused);
    }
    if (!result.equals(3 * n + 3)) {
      throw new AssertionError(script + " gave " + result);
    }
  }

  private void measure() throws ScriptException {
    // The cleaner's thread ends once it has dealt with every parked process that was dropped.
    do {
      System.gc();
    } while (Thread.getAllStackTraces().keySet().stream()
        .anyMatch(thread -> thread.getName().startsWith("Cleaner-")));
    // An engine forgets collected bindings when it next has some to remember.
    shared.eval("(f) = put 1", new SimpleBindings());
    System.gc();
    long metaspace = 0;
    for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
      metaspace += pool.getName().equals("Metaspace") ? pool.getUsage().getUsed() : 0;
    }
    System.out.println(ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
    System.out.println(metaspace);
    System.out.println(ManagementFactory.getThreadMXBean().getThreadCount());
  }
}
