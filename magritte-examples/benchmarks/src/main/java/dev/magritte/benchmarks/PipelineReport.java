package dev.magritte.benchmarks;

import org.openjdk.jmh.runner.RunnerException;

/** Prints what a parallel fan gains over {@code each}, and a chain's time beside Reactor's. */
final class PipelineReport {
  private static final int ITERATIONS = 7;

  private PipelineReport() {}

  static void print(Jmh jmh) throws RunnerException {
    double each = time(jmh, "each") / PipelineBenchmarks.CALLS;
    double parallel = time(jmh, "parallelFan") / PipelineBenchmarks.CALLS;
    double ordered = time(jmh, "orderedParallelFan") / PipelineBenchmarks.CALLS;
    Markdown.table("Fibonacci of 18 to 21, by", "Time a value", "Times as fast as `each`");
    row("`each`", each, 1);
    row("A parallel fan of 2", parallel, each / parallel);
    row("The same, ordered", ordered, each / ordered);

    double ours = time(jmh, "chain") / PipelineBenchmarks.EVENTS;
    double reactors = time(jmh, "chainInReactor") / PipelineBenchmarks.EVENTS;
    Markdown.table(
        "An ordered fan, `distinct-by` and `chunk`, in", "Time a value", "Over Reactor's");
    row("Magritte", ours, ours / reactors);
    row("Reactor, with Java lambdas", reactors, 1);
  }

  private static void row(String title, double nanos, double ratio) {
    Markdown.row(title, Markdown.time(nanos), Markdown.ratio(ratio));
  }

  private static double time(Jmh jmh, String method) throws RunnerException {
    String name = PipelineBenchmarks.class.getName() + "." + method + "$";
    return Jmh.median(
        Jmh.run(jmh.options(name).measurementIterations(jmh.repeats(ITERATIONS)))
            .iterator()
            .next());
  }
}
