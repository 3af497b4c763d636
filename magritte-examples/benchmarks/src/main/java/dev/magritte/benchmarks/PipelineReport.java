package dev.magritte.benchmarks;

import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;

/** Prints what a parallel fan gains over {@code each}, and a chain's time beside Reactor's. */
final class PipelineReport {
  private static final int ITERATIONS = 7;

  private PipelineReport() {}

  static void print(Jmh jmh) throws RunnerException {
    printCalls(jmh, "20,000 modular squarings, by", false);
    printCalls(jmh, "Fibonacci of 18 to 21, by", true);

    double ours = time(options(jmh, "chain")) / PipelineBenchmarks.EVENTS;
    double reactors = time(options(jmh, "chainInReactor")) / PipelineBenchmarks.EVENTS;
    Markdown.table(
        "An ordered fan, `distinct-by` and `chunk`, in", "Time a value", "Over Reactor's");
    row("Magritte", ours, ours / reactors);
    row("Reactor, with Java lambdas", reactors, 1);
  }

  private static void printCalls(Jmh jmh, String title, boolean isRecursive)
      throws RunnerException {
    double each = timeOfCall(jmh, isRecursive, "each");
    double parallel = timeOfCall(jmh, isRecursive, "fan { parallel = $true } 2");
    double ordered = timeOfCall(jmh, isRecursive, "fan { parallel = $true; ordered = $true } 2");
    Markdown.table(title, "Time a value", "Times as fast as `each`");
    row("`each`", each, 1);
    row("A parallel fan of 2", parallel, each / parallel);
    row("The same, ordered", ordered, each / ordered);
  }

  private static double timeOfCall(Jmh jmh, boolean isRecursive, String stage)
      throws RunnerException {
    ChainedOptionsBuilder calls =
        options(jmh, "calls")
            .param("isRecursive", Boolean.toString(isRecursive))
            .param("stage", stage);
    return time(calls) / PipelineBenchmarks.CALLS;
  }

  private static void row(String title, double nanos, double ratio) {
    Markdown.row(title, Markdown.time(nanos), Markdown.ratio(ratio));
  }

  private static ChainedOptionsBuilder options(Jmh jmh, String method) {
    return jmh.options(PipelineBenchmarks.class.getName() + "." + method + "$")
        .measurementIterations(jmh.repeats(ITERATIONS));
  }

  private static double time(ChainedOptionsBuilder options) throws RunnerException {
    return Jmh.median(Jmh.run(options).iterator().next());
  }
}
