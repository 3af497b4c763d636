package dev.magritte.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Times {@link FirstEval} for each engine, with only that engine's jars on the class path. */
final class ColdStart {
  private static final int ROUNDS = 15;

  private ColdStart() {}

  /** Returns each engine's median in nanoseconds. The engines take turns, to share any noise. */
  static Map<Peer, Double> measure(Path target) throws IOException, InterruptedException {
    List<String> jars;
    try (Stream<Path> files = Files.list(target.resolve("engines"))) {
      jars = files.map(Path::toString).toList();
    }
    Map<Peer, List<Long>> times = new EnumMap<>(Peer.class);
    for (int round = 0; round < ROUNDS; round++) {
      for (Peer peer : Peer.values()) {
        List<String> classPath = new ArrayList<>(peer.jars(jars));
        classPath.add(target.resolve("classes").toString());
        times.computeIfAbsent(peer, unused -> new ArrayList<>()).add(once(peer, classPath));
      }
    }
    Map<Peer, Double> medians = new EnumMap<>(Peer.class);
    times.forEach(
        (peer, all) -> medians.put(peer, (double) all.stream().sorted().toList().get(ROUNDS / 2)));
    return medians;
  }

  private static long once(Peer peer, List<String> classPath)
      throws IOException, InterruptedException {
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                String.join(File.pathSeparator, classPath),
                FirstEval.class.getName(),
                peer.engineName,
                peer.script("expression").replace("NUMBER", "1"))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String output = new String(jvm.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (jvm.waitFor() != 0) {
      throw new IllegalStateException(peer + " did not start");
    }
    return Long.parseLong(output.strip());
  }
}
