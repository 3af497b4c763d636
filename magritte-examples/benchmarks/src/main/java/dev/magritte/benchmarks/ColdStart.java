package dev.magritte.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A script to time with {@link FirstEval}, with only one engine's jars on the class path. */
enum ColdStart {
  EXPRESSION("First `eval` of an expression in a new JVM", 10),
  PIPELINE("First `eval` of a pipeline in a new JVM", 60);

  private static final int ROUNDS = 15;

  final String title;
  private final int result;

  ColdStart(String title, int result) {
    this.title = title;
    this.result = result;
  }

  /** Returns each engine's median in nanoseconds. */
  Map<String, Double> measure(Path target, List<Peer> peers, Jmh jmh)
      throws IOException, InterruptedException {
    List<String> jars;
    try (Stream<Path> files = Files.list(target.resolve("engines"))) {
      jars = files.map(Path::toString).toList();
    }
    Map<String, List<String>> commands = new LinkedHashMap<>();
    for (Peer peer : peers) {
      List<String> classPath = new ArrayList<>(peer.jars(jars));
      classPath.add(target.resolve("classes").toString());
      commands.put(
          peer.title,
          List.of(
              Path.of(System.getProperty("java.home"), "bin", "java").toString(),
              "-cp",
              String.join(File.pathSeparator, classPath),
              FirstEval.class.getName(),
              peer.engineName,
              script(peer),
              Integer.toString(result)));
    }
    return Programs.race(
        commands, jmh.repeats(ROUNDS), (output, whole) -> Long.parseLong(output.strip()));
  }

  /** The pipeline is that of three lambdas, over ten values in place of a million. */
  private String script(Peer peer) {
    return this == EXPRESSION
        ? peer.script("expression").replace("NUMBER", "1")
        : peer.script("pipeline").replace("1000000", "10").replace("999999", "9");
  }
}
