package dev.magritte.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.openjdk.jmh.runner.RunnerException;

/** Races each {@link Workload} against the peers that compile to bytecode. */
final class WorkloadReport {
  private static final List<Peer> PEERS = List.of(Peer.GROOVY, Peer.NASHORN, Peer.RHINO);

  private WorkloadReport() {}

  static void print(Jmh jmh) throws RunnerException {
    Markdown.table(
        "Workload",
        "Magritte",
        "Groovy",
        "Nashorn",
        "Rhino",
        "Magritte / fastest peer",
        "Under a time limit",
        "With a limit / without");
    List<Double> ratios = new ArrayList<>();
    List<Double> costsOfLimit = new ArrayList<>();
    for (Workload workload : Workload.values()) {
      double ours = time(jmh, workload, Peer.MAGRITTE);
      double limited = time(jmh, workload, Peer.MAGRITTE_WITH_TIME_LIMIT);
      List<String> cells = new ArrayList<>(List.of(workload.title(), Markdown.time(ours)));
      double fastest = Double.POSITIVE_INFINITY;
      for (Peer peer : PEERS) {
        if (peer.hasScript(workload.path())
            && !(peer == Peer.NASHORN && workload == Workload.RULE_METHOD)) {
          double theirs = time(jmh, workload, peer);
          fastest = Math.min(fastest, theirs);
          cells.add(Markdown.time(theirs));
        } else {
          cells.add("");
        }
      }
      ratios.add(ours / fastest);
      costsOfLimit.add(limited / ours);
      cells.add(Markdown.ratio(ours / fastest));
      cells.add(Markdown.time(limited));
      cells.add(Markdown.ratio(limited / ours));
      Markdown.row(cells.toArray(String[]::new));
    }
    Markdown.row("Geometric mean", "", "", "", "", mean(ratios), "", mean(costsOfLimit));
    Markdown.row("Worst", "", "", "", "", worst(ratios), "", worst(costsOfLimit));
    Markdown.paragraph(
        "`money` and `sort` have no JavaScript form. Nashorn is left out of `rule-method`: it makes"
            + " a global for each set of bindings, and loses by far.");
  }

  private static double time(Jmh jmh, Workload workload, Peer peer) throws RunnerException {
    return Jmh.time(
        jmh.options(WorkloadBenchmarks.class.getName()).param("workload", workload.name()), peer);
  }

  private static String mean(List<Double> ratios) {
    return Markdown.ratio(Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow()));
  }

  private static String worst(List<Double> ratios) {
    return Markdown.ratio(Collections.max(ratios));
  }
}
