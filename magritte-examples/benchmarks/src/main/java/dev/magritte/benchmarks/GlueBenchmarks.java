package dev.magritte.benchmarks;

import dev.magritte.Engine;
import dev.magritte.Script;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.StringTokenizer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Work on files, and on a host's service that blocks. */
@SuppressWarnings("NullAway.Init") // JMH fills the fields of a state.
public class GlueBenchmarks {
  private static final int LINES = 500_000;
  private static final int WORDS_IN_A_LINE = 10;
  private static final int VOCABULARY = 20_000;
  private static final int ORDERS = 160;

  /** A file of about 30 MB, in which a few words are common and most are rare. */
  @State(Scope.Benchmark)
  public static class Text {
    Path file;
    Script script;

    @Setup
    public void write() throws IOException {
      file = Files.createTempFile("words", ".txt");
      Random random = new Random(1);
      try (Writer out = Files.newBufferedWriter(file)) {
        for (int i = 1; i <= LINES * WORDS_IN_A_LINE; i++) {
          int rank = (int) Math.pow(VOCABULARY, random.nextDouble());
          out.write("wo" + Integer.toString(rank * 31, Character.MAX_RADIX));
          out.write(i % WORDS_IN_A_LINE == 0 ? '\n' : ' ');
        }
      }
      script =
          Engine.builder()
              .allowRead(file.resolveSibling(""))
              .value("file", file.toString())
              .build()
              .compile("read-lines $file | each words | count-by put | each [nth 1] | sum");
    }

    @TearDown
    public void delete() throws IOException {
      Files.delete(file);
    }
  }

  /** Orders that each wait five milliseconds for a service. */
  @State(Scope.Benchmark)
  public static class Orders {
    @Param({"1", "8"})
    public int workers;

    Script script;

    @Setup
    public void compile() {
      script =
          Engine.builder()
              .function("enrich", Long.class, Orders::enrich)
              .blocking("enrich")
              .build()
              .compile("range " + ORDERS + " | fan " + workers + " enrich | count");
    }

    private static long enrich(long order) throws InterruptedException {
      Thread.sleep(5);
      return order;
    }
  }

  @Benchmark
  public long wordCount(Text text) {
    return Results.expect(LINES * WORDS_IN_A_LINE, text.script.run().value());
  }

  @Benchmark
  public long wordCountInJava(Text text) throws IOException {
    Map<String, long[]> counts = new HashMap<>();
    try (BufferedReader in = Files.newBufferedReader(text.file)) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        for (StringTokenizer words = new StringTokenizer(line); words.hasMoreTokens(); ) {
          counts.computeIfAbsent(words.nextToken(), word -> new long[1])[0]++;
        }
      }
    }
    long total = counts.values().stream().mapToLong(count -> count[0]).sum();
    return Results.expect(LINES * WORDS_IN_A_LINE, total);
  }

  @Benchmark
  public long fan(Orders orders) {
    return Results.expect(ORDERS, orders.script.run().value());
  }
}
