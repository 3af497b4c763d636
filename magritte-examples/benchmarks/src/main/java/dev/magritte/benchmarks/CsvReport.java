package dev.magritte.benchmarks;

import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Races a whole {@code mag} process against Miller, for totals by group over a CSV file. */
final class CsvReport {
  private static final int ROWS = 1_000_000;
  private static final int ROUNDS = 5;
  private static final List<String> WAYS = List.of("summarize", "group-by");

  private CsvReport() {}

  static void print(Jmh jmh, Path target) throws IOException, InterruptedException {
    Path file = target.resolve("sales.csv");
    List<String> totals = write(file);
    String mag = target.resolve("../../../bin/mag").normalize().toString();
    Map<String, List<String>> commands = new LinkedHashMap<>();
    for (String way : WAYS) {
      Path script = target.resolve(way + ".mag");
      Files.writeString(script, Peer.MAGRITTE.script("totals-" + way));
      commands.put(way, List.of(mag, script.toString(), file.toString()));
    }
    // The first run may build the shell.
    Programs.output(commands.values().iterator().next());
    boolean hasMiller = isInstalled("mlr");
    if (hasMiller) {
      commands.put(
          "Miller",
          List.of(
              "mlr",
              "--icsv",
              "--onidx",
              "stats1",
              "-a",
              "sum",
              "-f",
              "quantity",
              "-g",
              "shop",
              file.toString()));
    }
    Map<String, Double> times =
        Programs.race(
            commands,
            jmh.repeats(ROUNDS),
            (output, nanos) -> {
              if (!output.lines().sorted().toList().equals(totals)) {
                throw new IllegalStateException("wanted " + totals + ", got " + output);
              }
              return nanos;
            });
    RivalReport.startTable();
    for (String way : WAYS) {
      Map<String, Double> row = new LinkedHashMap<>(times);
      row.keySet().removeIf(name -> WAYS.contains(name) && !name.equals(way));
      RivalReport.row("Totals over a million CSV rows with `" + way + "`, as a whole process", row);
    }
    if (!hasMiller) {
      Markdown.paragraph("Miller is left out, because `mlr` is not installed.");
    }
  }

  /** Writes the rows, and returns a line for each shop with its total, in order. */
  private static List<String> write(Path file) throws IOException {
    Map<String, Long> totals = new TreeMap<>();
    Random random = new Random(1);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("id,day,shop,product,quantity,price\n");
      for (int id = 1; id <= ROWS; id++) {
        LocalDate day = LocalDate.of(2024, 1, 1).plusDays(random.nextInt(366));
        String shop = "shop-" + random.nextInt(100);
        long quantity = 1L + random.nextInt(20);
        String price = random.nextInt(200) + "." + (10 + random.nextInt(90));
        out.write(id + "," + day + "," + shop + ",item " + random.nextInt(5000));
        out.write("," + quantity + "," + price + "\n");
        totals.merge(shop, quantity, Long::sum);
      }
    }
    return totals.entrySet().stream().map(e -> e.getKey() + " " + e.getValue()).sorted().toList();
  }

  private static boolean isInstalled(String program) {
    return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
  }
}
