package dev.magritte.benchmarks;

import javax.script.ScriptEngineManager;
import javax.script.ScriptException;

/** Runs in a new JVM, and prints the nanoseconds of its lookup and first evaluation. */
public final class FirstEval {
  private FirstEval() {}

  /** Takes an engine's name, a script and its result. */
  public static void main(String[] args) throws ScriptException {
    long start = System.nanoTime();
    Object result = new ScriptEngineManager().getEngineByName(args[0]).eval(args[1]);
    long nanos = System.nanoTime() - start;
    Results.expect(Integer.parseInt(args[2]), result);
    System.out.println(nanos);
  }
}
