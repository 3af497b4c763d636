package dev.magritte.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.ListStatistics;

/** Runs the benchmarks, and prints their ratios as Markdown. JMH's log goes to standard error. */
public final class Report {
  private static final List<String> PARTS = List.of("peers", "start", "scaling", "glue");
  private static final int ROUNDS = 3;
  private static final String JAVA = "InJava";

  private Report() {}

  /** Takes the module's target folder, and then the parts to run; without any, all of them. */
  public static void main(String[] args) throws IOException, InterruptedException, RunnerException {
    List<String> parts = args.length == 1 ? PARTS : Arrays.asList(args).subList(1, args.length);
    if (!PARTS.containsAll(parts)) {
      System.err.println("usage: bin/bench [" + String.join("] [", PARTS) + "]");
      System.exit(2);
    }
    Map<String, Map<String, Double>> races = new LinkedHashMap<>();
    if (parts.contains("peers")) {
      addRaces(races, PeerBenchmarks.class);
    }
    if (parts.contains("start")) {
      Map<String, Double> times = new LinkedHashMap<>();
      ColdStart.measure(Path.of(args[0])).forEach((peer, nanos) -> times.put(peer.name(), nanos));
      races.put("firstEval", times);
    }
    if (parts.contains("glue")) {
      addRaces(races, GlueBenchmarks.class);
    }
    if (parts.contains("scaling")) {
      printScaling(
          run(
              options(ScalingBenchmarks.class)
                  .include(GrowthFloorBenchmarks.class.getSimpleName())
                  .addProfiler(GCProfiler.class)));
    }
    printRaces(races);
  }

  private static ChainedOptionsBuilder options(Class<?> benchmarks) {
    return new OptionsBuilder()
        .include(benchmarks.getSimpleName())
        .mode(Mode.AverageTime)
        .timeUnit(TimeUnit.NANOSECONDS)
        .forks(1)
        .jvmArgs("-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch")
        .warmupIterations(4)
        .warmupTime(TimeValue.seconds(1))
        .measurementIterations(3)
        .measurementTime(TimeValue.seconds(1))
        .shouldFailOnError(true);
  }

  private static Collection<RunResult> run(ChainedOptionsBuilder options) throws RunnerException {
    return new Runner(
            options.build(),
            OutputFormatFactory.createFormatInstance(System.err, VerboseMode.NORMAL))
        .run();
  }

  /** Runs the whole set more than once, so that a slow spell of the machine hits all alike. */
  private static void addRaces(Map<String, Map<String, Double>> races, Class<?> benchmarks)
      throws RunnerException {
    Map<List<String>, ListStatistics> times = new LinkedHashMap<>();
    for (int round = 0; round < ROUNDS; round++) {
      for (RunResult result : run(options(benchmarks))) {
        String method = result.getPrimaryResult().getLabel();
        String runner = method.endsWith(JAVA) ? "plain Java" : runner(result);
        ListStatistics samples =
            times.computeIfAbsent(
                List.of(method.replace(JAVA, ""), runner), unused -> new ListStatistics());
        for (IterationResult iteration : result.getAggregatedResult().getIterationResults()) {
          samples.addValue(iteration.getPrimaryResult().getScore());
        }
      }
    }
    times.forEach(
        (key, samples) ->
            races
                .computeIfAbsent(key.get(0), unused -> new LinkedHashMap<>())
                .put(key.get(1), samples.getPercentile(50)));
  }

  private static String runner(RunResult result) {
    String workers = result.getParams().getParam("workers");
    return workers != null
        ? "fan " + workers
        : Objects.requireNonNullElse(result.getParams().getParam("peer"), "MAGRITTE");
  }

  private static double median(RunResult result) {
    return result.getPrimaryResult().getStatistics().getPercentile(50);
  }

  /** Prints each runner's time, and the first runner's as a multiple of it. */
  private static void printRaces(Map<String, Map<String, Double>> races) {
    if (!races.isEmpty()) {
      System.out.println(
          "\n| Workload | Run by | Time | First row's time / this |\n|---|---|--:|--:|");
    }
    races.forEach(
        (workload, times) -> {
          double first = times.values().iterator().next();
          times.forEach(
              (runner, nanos) ->
                  row("%s | %s | %s | %.3f", workload, runner, time(nanos), first / nanos));
        });
  }

  private static void printScaling(Collection<RunResult> all) {
    Map<String, TreeMap<Integer, RunResult>> bySize = new LinkedHashMap<>();
    for (RunResult result : all) {
      String workload = result.getParams().getParam("workload");
      bySize
          .computeIfAbsent(
              workload != null ? workload : result.getPrimaryResult().getLabel(),
              unused -> new TreeMap<>())
          .put(Integer.valueOf(result.getParams().getParam("size")), result);
    }
    System.out.println("\n| Workload | Time a value, by size | Bytes a value |");
    System.out.println("|---|--:|--:|");
    bySize.forEach(
        (workload, runs) -> {
          List<String> times = new ArrayList<>();
          runs.forEach((size, result) -> times.add(time(median(result) / size)));
          RunResult largest = runs.lastEntry().getValue();
          double bytes =
              Objects.requireNonNull(largest.getSecondaryResults().get("gc.alloc.rate.norm"))
                  .getScore();
          row("%s | %s | %.0f", workload, String.join(", ", times), bytes / runs.lastKey());
        });
    System.out.println("\nA parked process holds " + Footprint.bytesOfParkedProcess() + " bytes.");
  }

  private static String time(double nanos) {
    if (nanos < 1e3) {
      return String.format(Locale.ROOT, "%.0f ns", nanos);
    }
    return nanos < 1e6
        ? String.format(Locale.ROOT, "%.2f µs", nanos / 1e3)
        : String.format(Locale.ROOT, "%.1f ms", nanos / 1e6);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotations are not on this module's class path.
  private static void row(String format, Object... cells) {
    System.out.println("| " + String.format(Locale.ROOT, format, cells) + " |");
  }
}
