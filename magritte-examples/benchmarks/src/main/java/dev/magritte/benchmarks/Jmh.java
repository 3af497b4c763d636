package dev.magritte.benchmarks;

import java.util.Collection;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs benchmarks, each in a JVM of its own, with JMH's log on standard error.
 *
 * @param isSmokeTest whether to run each just once, which checks results and times nothing well
 */
record Jmh(boolean isSmokeTest) {
  /** Returns how often to repeat something that a real run does this many times. */
  int repeats(int times) {
    return isSmokeTest ? 1 : times;
  }

  /** Returns options for the benchmarks whose names hold a match of a regular expression. */
  ChainedOptionsBuilder options(String names) {
    TimeValue iteration = TimeValue.milliseconds(isSmokeTest ? 1 : 500);
    return new OptionsBuilder()
        .include(names)
        .mode(Mode.AverageTime)
        .timeUnit(TimeUnit.NANOSECONDS)
        .forks(1)
        .jvmArgs("-Xms1g", "-Xmx1g", (isSmokeTest ? "-XX:-" : "-XX:+") + "AlwaysPreTouch")
        .warmupIterations(isSmokeTest ? 0 : 8)
        .warmupTime(iteration)
        .measurementIterations(repeats(3))
        .measurementTime(iteration)
        .shouldFailOnError(true);
  }

  static Collection<RunResult> run(ChainedOptionsBuilder options) throws RunnerException {
    return new Runner(
            options.build(),
            OutputFormatFactory.createFormatInstance(System.err, VerboseMode.NORMAL))
        .run();
  }

  /** Runs one benchmark for one engine, and returns its median in nanoseconds. */
  static double time(ChainedOptionsBuilder options, Peer peer) throws RunnerException {
    return median(run(options.param("peer", peer.name())).iterator().next());
  }

  static double median(RunResult result) {
    return result.getPrimaryResult().getStatistics().getPercentile(50);
  }
}
