package dev.magritte.benchmarks;

import dev.magritte.Engine;
import dev.magritte.Script;
import java.util.stream.LongStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Script code on one core and on two, and a chain of stages beside Reactor's. */
@State(Scope.Benchmark)
public class PipelineBenchmarks {
  static final int CALLS = 1_000;
  static final int EVENTS = 100_000;

  private static final String COMPUTE =
      """
      (fib ?n) = lt 2 $n && put $n !! add (fib (sub 1 $n)) (fib (sub 2 $n))
      range %d | %s (?i => fib (add 18 (mod 4 $i))) | sum
      """;

  /** The Fibonacci numbers of 18 to 21 each come up equally often. */
  private static final long COMPUTED = (2584L + 4181 + 6765 + 10946) * (CALLS / 4);

  /** Each step waits for the last, so it loses little where cores share their execution units. */
  private static final String SQUARES =
      """
      (square 0 ?x) = put $x
      (square ?k ?x) = square (decr $k) (mod 1000003 (incr (mul $x $x)))
      range %d | %s square 20000 | sum
      """;

  private static final long SQUARED =
      LongStream.range(0, CALLS).map(PipelineBenchmarks::square).sum();

  private static final int KEYS = EVENTS / 2;
  private static final int BATCH = 100;

  /** Each key first comes with its own triple, and each batch adds its first value. */
  private static final long BATCH_STARTS = 3L * BATCH * (KEYS / BATCH) * (KEYS / BATCH - 1) / 2;

  private final Engine engine = Engine.builder().build();
  private final Script chain =
      engine.compile(
          """
          range %d
            | fan { ordered = $true } 8 (?n => mul 3 $n)
            | distinct-by (?n => mod %d $n)
            | chunk %d
            | each (?batch => put $batch!0)
            | sum
          """
              .formatted(EVENTS, 3 * KEYS, BATCH));

  private static long square(long start) {
    long x = start;
    for (int k = 0; k < 20_000; k++) {
      x = (x * x + 1) % 1_000_003;
    }
    return x;
  }

  /** One kind of script code, and the stage that calls it. */
  @State(Scope.Benchmark)
  @SuppressWarnings("NullAway.Init") // JMH fills the fields of a state.
  public static class Calls {
    @Param({"true", "false"})
    public boolean isRecursive;

    @Param("each")
    public String stage;

    Script script;

    @Setup
    public void compile() {
      String text = isRecursive ? COMPUTE : SQUARES;
      script = Engine.builder().build().compile(text.formatted(CALLS, stage));
    }
  }

  @Benchmark
  public long calls(Calls calls) {
    return Results.expect(calls.isRecursive ? COMPUTED : SQUARED, calls.script.run().value());
  }

  @Benchmark
  public long chain() {
    return Results.expect(BATCH_STARTS, chain.run().value());
  }

  @Benchmark
  public long chainInReactor() {
    return Results.expect(
        BATCH_STARTS,
        Flux.range(0, EVENTS)
            .flatMapSequential(n -> Mono.fromCallable(() -> 3L * n), 8)
            .distinct(n -> n % (3 * KEYS))
            .buffer(BATCH)
            .map(batch -> batch.get(0))
            .reduce(0L, Long::sum)
            .block());
  }
}
