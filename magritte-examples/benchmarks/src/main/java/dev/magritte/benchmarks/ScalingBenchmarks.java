package dev.magritte.benchmarks;

import dev.magritte.Engine;
import dev.magritte.Script;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Each {@link Growth} at three sizes, each ten times the one before. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH fills the fields of a state.
public class ScalingBenchmarks {
  @Param public Growth workload;

  @Param({"3000", "30000", "300000"})
  public int size;

  private Script script;

  @Setup
  public void compile() {
    script =
        Engine.builder()
            .value("n", size)
            .function("twice", Long.class, x -> 2 * x)
            .build()
            .compile(workload.script);
  }

  @Benchmark
  public long run() {
    return Results.expect(workload.result.applyAsLong(size), script.run().value());
  }
}
