package dev.magritte.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.util.ListStatistics;

/** Runs the benchmarks, and prints their ratios as Markdown. JMH's log goes to standard error. */
public final class Report {
  private static final List<String> USUAL_PARTS =
      List.of("workloads", "rivals", "csv", "pipelines");
  private static final List<String> OTHER_PARTS = List.of("peers", "start", "glue", "scaling");
  private static final String SMOKE_TEST = "--smoke-test";
  private static final int ROUNDS = 3;
  private static final String JAVA = "InJava";

  private Report() {}

  /** Takes the module's target folder, and then the parts to run; without any, the usual ones. */
  public static void main(String[] args) throws IOException, InterruptedException, RunnerException {
    Path target = Path.of(args[0]);
    List<String> parts = new ArrayList<>(Arrays.asList(args).subList(1, args.length));
    Jmh jmh = new Jmh(parts.remove(SMOKE_TEST));
    if (!parts.stream().allMatch(p -> USUAL_PARTS.contains(p) || OTHER_PARTS.contains(p))) {
      System.err.printf(
          "usage: bin/bench [%s] [%s] [%s]%n",
          SMOKE_TEST, String.join("] [", USUAL_PARTS), String.join("] [", OTHER_PARTS));
      System.exit(2);
    }
    System.out.printf(
        "Java %s on %d processors.%s%n",
        Runtime.version(),
        Runtime.getRuntime().availableProcessors(),
        jmh.isSmokeTest() ? " This is a smoke test: the times mean nothing." : "");
    for (String part : parts.isEmpty() ? USUAL_PARTS : parts) {
      switch (part) {
        case "workloads" -> WorkloadReport.print(jmh);
        case "rivals" -> RivalReport.print(jmh, target);
        case "csv" -> CsvReport.print(jmh, target);
        case "peers" -> printRaces(race(jmh, PeerBenchmarks.class));
        case "start" -> printStarts(jmh, target);
        case "glue" -> printRaces(race(jmh, GlueBenchmarks.class));
        case "pipelines" -> PipelineReport.print(jmh);
        default ->
            printScaling(
                Jmh.run(
                    jmh.options(ScalingBenchmarks.class.getName())
                        .include(GrowthFloorBenchmarks.class.getName())
                        .addProfiler(GCProfiler.class)));
      }
    }
  }

  private static void printStarts(Jmh jmh, Path target) throws IOException, InterruptedException {
    List<Peer> peers = new ArrayList<>(List.of(Peer.values()));
    peers.remove(Peer.MAGRITTE_WITH_TIME_LIMIT);
    RivalReport.startTable();
    for (ColdStart start : ColdStart.values()) {
      RivalReport.row(start.title, start.measure(target, peers, jmh));
    }
  }

  /** Runs the whole set more than once, so that a slow spell of the machine hits all alike. */
  private static Map<String, Map<String, Double>> race(Jmh jmh, Class<?> benchmarks)
      throws RunnerException {
    Map<List<String>, ListStatistics> times = new LinkedHashMap<>();
    for (int round = 0; round < jmh.repeats(ROUNDS); round++) {
      for (RunResult result : Jmh.run(jmh.options(benchmarks.getName()))) {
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
    Map<String, Map<String, Double>> races = new LinkedHashMap<>();
    times.forEach(
        (key, samples) ->
            races
                .computeIfAbsent(key.get(0), unused -> new LinkedHashMap<>())
                .put(key.get(1), samples.getPercentile(50)));
    return races;
  }

  private static String runner(RunResult result) {
    String workers = result.getParams().getParam("workers");
    return workers != null
        ? "fan " + workers
        : Objects.requireNonNullElse(result.getParams().getParam("peer"), "MAGRITTE");
  }

  /** Prints each runner's time, and the first runner's as a multiple of it. */
  private static void printRaces(Map<String, Map<String, Double>> races) {
    Markdown.table("Workload", "Run by", "Time", "First row's time / this");
    races.forEach(
        (workload, times) -> {
          double first = times.values().iterator().next();
          times.forEach(
              (runner, nanos) ->
                  Markdown.row(
                      workload, runner, Markdown.time(nanos), Markdown.ratio(first / nanos)));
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
    Markdown.table("Workload", "Time a value, by size", "Bytes a value");
    bySize.forEach(
        (workload, runs) -> {
          List<String> times = new ArrayList<>();
          runs.forEach((size, result) -> times.add(Markdown.time(Jmh.median(result) / size)));
          RunResult largest = runs.lastEntry().getValue();
          double bytes =
              Objects.requireNonNull(largest.getSecondaryResults().get("gc.alloc.rate.norm"))
                  .getScore();
          Markdown.row(
              workload,
              String.join(", ", times),
              Long.toString(Math.round(bytes / runs.lastKey())));
        });
    Markdown.paragraph("A parked process holds " + Footprint.bytesOfParkedProcess() + " bytes.");
  }
}
