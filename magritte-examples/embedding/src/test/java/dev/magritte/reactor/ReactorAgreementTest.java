package dev.magritte.reactor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.Engine;
import dev.magritte.VirtualClock;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.scheduler.VirtualTimeScheduler;
import reactor.util.retry.Retry;

/**
 * Gives our stages and Reactor's operators the same values at the same virtual times, and expects
 * the same output at the same times. Values arrive at multiples of 10 ms and periods are not such
 * multiples, since neither defines which of two events at one instant is first.
 */
class ReactorAgreementTest {
  private static final int SEEDS = 20;
  private static final int VALUES = 30;

  enum Pair {
    ORDERED_FAN(
        "fan { ordered = $true } $n (?x => put $x; sleep (delay-of $x); put done)",
        it ->
            it.source()
                .flatMapSequential(
                    x -> Flux.<Object>just(x).concatWith(it.after(delayOf(x)).thenReturn("done")),
                    it.n)),
    CHUNK(
        "chunk { within = $period } $n",
        it -> it.source().bufferTimeout(it.n, it.period, it.scheduler)),
    DEBOUNCE("debounce $period", it -> it.source().sampleTimeout(x -> it.after(it.period))),
    /** Reactor has no such operator, but a value that keeps one of N places for a time is one. */
    THROTTLE(
        "throttle $n $period",
        it ->
            it.source()
                .flatMap(x -> Flux.just(x).concatWith(it.after(it.period).ignoreElement()), it.n)),
    EVERY("every $period | take 9", it -> Flux.interval(it.period, it.scheduler).take(9)),
    RETRY(
        "retry { delay = $period; factor = $n; max-delay = 2 } 6 (=> put attempt; false)",
        it ->
            Flux.just("attempt")
                .concatWith(Mono.error(new IllegalStateException()))
                .retryWhen(
                    Retry.backoff(5, it.period)
                        .multiplier(it.n)
                        .maxBackoff(Duration.ofSeconds(2))
                        .jitter(0)
                        .scheduler(it.scheduler))
                .onErrorComplete()),
    DISTINCT_BY("distinct-by mod 7", it -> it.source().distinct(x -> x % 7)),
    UNTIL_CHANGED(
        "distinct-by { last = 1 } mod 2", it -> it.source().distinctUntilChanged(x -> x % 2)),
    RUNNING("running 0 add", it -> it.source().scan(Long::sum)),
    INTERLEAVE(
        "interleave drain (=> every $period | take 9)",
        it -> it.source().mergeWith(Flux.interval(it.period, it.scheduler).take(9))),
    ZIP(
        "zip-with range 20",
        it -> it.source().zipWith(Flux.range(0, 20), (x, i) -> List.of(x, (long) i))),
    BROADCAST(
        "broadcast [filter is-odd] (=> chunk { within = $period } 99 | take 2)",
        it ->
            it.source()
                .publish(
                    all ->
                        Flux.<Object>merge(
                            all.filter(x -> x % 2 == 1),
                            all.bufferTimeout(99, it.period, it.scheduler).take(2, false))));

    final String script;

    @SuppressWarnings("ImmutableEnumChecker") // The lambdas have no state.
    final Function<Trial, Flux<?>> operators;

    Pair(String script, Function<Trial, Flux<?>> operators) {
      this.script = script;
      this.operators = operators;
    }
  }

  @ParameterizedTest
  @EnumSource
  void theSameValuesComeAtTheSameTimes(Pair pair) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Trial trial = new Trial(new Random(seed * 7919L));

      assertThat(trial.ours(pair)).as("seed %d", seed).isNotEmpty().isEqualTo(trial.theirs(pair));
    }
  }

  private static Duration delayOf(long value) {
    return Duration.ofMillis(value * 7 % 300);
  }

  private static BigDecimal seconds(Duration duration) {
    return BigDecimal.valueOf(duration.toMillis(), 3);
  }

  /** A value, and when it is there for a reader. */
  public record Arrival(long value, long millis) {
    Duration timeLeft(long now) {
      return Duration.ofMillis(Math.max(0, millis - now));
    }
  }

  static final class Trial {
    final VirtualTimeScheduler scheduler = VirtualTimeScheduler.create();
    final List<Arrival> arrivals = new ArrayList<>();
    final Duration period;
    final int n;

    Trial(Random random) {
      period = Duration.ofMillis(1 + 10L * random.nextInt(20));
      n = 1 + random.nextInt(5);
      long millis = 0;
      for (int i = 0; i < VALUES; i++) {
        millis += random.nextBoolean() ? 0 : 10L * random.nextInt(25);
        arrivals.add(new Arrival(random.nextInt(100), millis));
      }
    }

    Mono<Long> after(Duration delay) {
      return Mono.delay(delay, scheduler);
    }

    Flux<Long> source() {
      return Flux.fromIterable(arrivals)
          .concatMap(
              it ->
                  after(it.timeLeft(scheduler.now(TimeUnit.MILLISECONDS))).thenReturn(it.value()));
    }

    List<String> theirs(Pair pair) {
      List<String> seen = new ArrayList<>();
      pair.operators
          .apply(this)
          .subscribe(value -> seen.add(value + " at " + scheduler.now(TimeUnit.MILLISECONDS)));
      scheduler.advanceTimeBy(Duration.ofMinutes(1));
      return seen;
    }

    List<String> ours(Pair pair) {
      VirtualClock clock = VirtualClock.automatic();
      List<String> seen = new ArrayList<>();
      Engine.builder()
          .clock(clock)
          .value("n", n)
          .value("period", seconds(period))
          .source("arrivals", arrivals)
          .function("delay-of", Long.class, x -> seconds(delayOf(x)))
          .function(
              "time-left", Arrival.class, it -> seconds(it.timeLeft(clock.elapsed().toMillis())))
          .sink("out", value -> seen.add(value + " at " + clock.elapsed().toMillis()))
          .build()
          .eval(
              "each (?it => sleep (time-left $it); put $it!value) < $arrivals | (%s) > $out"
                  .formatted(pair.script));
      return seen;
    }
  }
}
