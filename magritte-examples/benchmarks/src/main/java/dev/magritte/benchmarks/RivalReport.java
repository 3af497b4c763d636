package dev.magritte.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.openjdk.jmh.runner.RunnerException;

/** Races Magritte against the peers that are best at each kind of small or short work. */
final class RivalReport {
  private static final int FIBONACCI_FORKS = 3;

  private RivalReport() {}

  static void print(Jmh jmh, Path target)
      throws IOException, InterruptedException, RunnerException {
    startTable();
    race(jmh, "A pipeline of three lambdas", "pipeline", Peer.MAGRITTE, Peer.GROOVY);
    for (int fork = 1; fork <= jmh.repeats(FIBONACCI_FORKS); fork++) {
      race(jmh, "Fibonacci of 27, fork " + fork, "fibonacci", Peer.MAGRITTE, Peer.NASHORN);
    }
    race(
        jmh,
        "A rule with getters, a method and a host function; only Magritte has a time limit",
        "ruleOverHost",
        Peer.MAGRITTE_WITH_TIME_LIMIT,
        Peer.RHINO,
        Peer.JEXL,
        Peer.LUAJ);
    race(jmh, "New text: an expression", "newExpression", Peer.MAGRITTE, Peer.LUAJ);
    race(jmh, "New text: two statements", "newStatements", Peer.MAGRITTE, Peer.LUAJ);
    race(jmh, "New text: a function and its call", "newFunction", Peer.MAGRITTE, Peer.LUAJ);
    List<Peer> starters = List.of(Peer.MAGRITTE, Peer.LUAJ);
    for (ColdStart start : ColdStart.values()) {
      row(start.title, start.measure(target, starters, jmh));
    }
    Markdown.paragraph(
        "Peers that lose a row by far are left out; `bin/bench peers start` runs them all.");
  }

  static void startTable() {
    Markdown.table("Work", "Magritte", "Peers", "Magritte / fastest peer");
  }

  /** Takes times by who ran, with Magritte's first. */
  static void row(String title, Map<String, Double> times) {
    Map<String, Double> peers = new LinkedHashMap<>(times);
    double ours = times.values().iterator().next();
    peers.remove(times.keySet().iterator().next());
    Markdown.row(
        title,
        Markdown.time(ours),
        peers.entrySet().stream()
            .map(peer -> peer.getKey() + " " + Markdown.time(peer.getValue()))
            .collect(Collectors.joining(", ")),
        peers.isEmpty() ? "" : Markdown.ratio(ours / Collections.min(peers.values())));
  }

  private static void race(Jmh jmh, String title, String method, Peer... peers)
      throws RunnerException {
    Map<String, Double> times = new LinkedHashMap<>();
    for (Peer peer : peers) {
      String name = PeerBenchmarks.class.getName() + "." + method + "$";
      times.put(peer.title, Jmh.time(jmh.options(name), peer));
    }
    row(title, times);
  }
}
