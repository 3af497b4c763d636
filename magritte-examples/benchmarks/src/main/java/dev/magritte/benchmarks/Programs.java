package dev.magritte.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongBiFunction;
import org.openjdk.jmh.util.ListStatistics;

/** Times whole programs, which JMH cannot. */
final class Programs {
  private Programs() {}

  /**
   * Returns each command's median. The commands take turns, to share any noise.
   *
   * @param timeOf checks a run's output, and gives its time from that and the nanoseconds it ran
   */
  static Map<String, Double> race(
      Map<String, List<String>> commands, int rounds, ToLongBiFunction<String, Long> timeOf)
      throws IOException, InterruptedException {
    Map<String, ListStatistics> times = new LinkedHashMap<>();
    for (int round = 0; round < rounds; round++) {
      for (Map.Entry<String, List<String>> command : commands.entrySet()) {
        long start = System.nanoTime();
        String output = output(command.getValue());
        long nanos = timeOf.applyAsLong(output, System.nanoTime() - start);
        times
            .computeIfAbsent(command.getKey(), unused -> new ListStatistics())
            .addValue((double) nanos);
      }
    }
    Map<String, Double> medians = new LinkedHashMap<>();
    times.forEach((name, all) -> medians.put(name, all.getPercentile(50)));
    return medians;
  }

  static String output(List<String> command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException(command + " failed");
    }
    return output;
  }
}
