package dev.magritte.runtime.stage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.HostChannel;
import dev.magritte.Internals;
import dev.magritte.Job;
import dev.magritte.VirtualClock;
import dev.magritte.common.Limits;
import dev.magritte.common.Location;
import dev.magritte.common.MagritteException;
import dev.magritte.common.ScriptListener;
import dev.magritte.common.Snapshot;
import dev.magritte.runtime.Tuning;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Follows each of a host's values through random pipelines, schedules, crashes and stops. */
class DeliveryPropertiesTest {
  private static final int TRIES = Integer.getInteger("tries", 250);
  private static final int FIRST_SEED = Integer.getInteger("seed", 0);

  /** Smaller numbers are ticks, times and partners, which are not followed. */
  private static final long LEAST = 1_000_000;

  private static final List<Long> VALUES = LongStream.range(LEAST, LEAST + 24).boxed().toList();

  /** Each outputs a value at most once. N stands for a small number, and ID for a name. */
  private static final List<String> SINGLE =
      List.of(
          "drain",
          "buffer N",
          "each (?x => sleep (pause); put $x)",
          "tap tick",
          "filter keep",
          "fan N (?x => sleep (pause); tick $x; put $x)",
          "fan { ordered = $true } N (?x => sleep (pause); put $x)",
          "fan { ordered = $true } N retry { delay = 0.1; factor = 2 } 30 flaky",
          "fan { parallel = $true } N put",
          "fan { parallel = $true } N (?x => sleep (pause); tick $x; put $x)",
          "fan { parallel = $true } N (?x => keep $x && put $x)",
          "fan { parallel = $true; ordered = $true } N (?x => sleep (pause); put $x)",
          "fan { parallel = $true; ordered = $true } N retry { delay = 0.1 } 30 flaky",
          "running 0 (_ ?x => put $x)",
          "running 0 (_ ?x => sleep (pause); put [(elapsed) $x])",
          "chunk N",
          "chunk { within = 0.N } 3",
          "throttle N 0.5",
          "debounce 0.0N",
          "distinct-by key { stage = ID; last = 99; within = 9999 }",
          "distinct-by { last = N } key { stage = ID; last = N; within = 9999 }",
          "distinct-by { within = N } key { stage = ID; last = 99; within = N }",
          "divert $dead flaky",
          "divert $dead (?x => sleep (pause); retry 2 flaky $x)",
          "interleave drain (=> buffer N)",
          "interleave drain (=> every 0.N | take 3)",
          "broadcast (=> throttle N 0.1)",
          "zip-with repeat-forever 0",
          "each (?x => range 9 | buffer 3 | take 1 > $null; put $x)");

  private static final List<String> ENDING =
      List.of(
          "take N",
          "timeout N.N drain",
          "timeout 0.N fan { ordered = $true } 3 (?x => sleep (pause); put $x)",
          "timeout 0.N fan { parallel = $true } 3 (?x => sleep (pause); put $x)",
          "zip-with every 0.N",
          "zip-with range N",
          "each rarely-crash",
          "running 0 (_ ?x => rarely-crash $x)",
          "fan { parallel = $true } N rarely-crash",
          "fan { parallel = $true; ordered = $true } N (?x => sleep (pause); rarely-crash $x)",
          "fan N rarely-crash",
          "fan { ordered = $true } N (?x => sleep (pause); rarely-crash $x)");

  /** These may be stopped with a part of a value's output delivered. */
  private static final List<String> SEVERAL =
      List.of(
          "flatten",
          "each (?x => put $x; sleep (pause); put $x)",
          "fan { ordered = $true } N (?x => put $x $x)",
          "fan { parallel = $true } N (?x => put $x; sleep (pause); put $x)",
          "fan { parallel = $true; ordered = $true } N (?x => put $x $x)",
          "broadcast drain (=> chunk { within = 0.N } 2) [take N]",
          "window 1",
          "reverse",
          "collect");

  /** These may be stopped after the last write of their pipeline, and before its end. */
  private static final List<String> NESTED =
      List.of(
          "fan { ordered = $true } N (?x => put $x | divert $dead flaky)",
          "fan { parallel = $true } N (?x => put $x | divert $dead flaky)",
          "fan { parallel = $true; ordered = $true } N (?x => put $x | divert $dead flaky)");

  public record Rule(String stage, int last, int within) {}

  private enum Stop {
    NONE,
    CANCEL,
    GRACEFUL,
    KILL
  }

  @Test
  void eachValueHasExactlyOneFate() throws InterruptedException {
    Set<String> fatesSeen = new HashSet<>();
    for (int seed = FIRST_SEED; seed < FIRST_SEED + TRIES; seed++) {
      Run run = new Run(seed, List.of(SINGLE, SINGLE, SINGLE, ENDING), Stop.values()[seed % 3]);

      assertThat(run.all()).as("%s", run).containsExactlyElementsOf(VALUES);
      fatesSeen.addAll(run.fates.keySet());
    }
    assertThat(fatesSeen)
        .containsExactlyInAnyOrder("delivered", "diverted", "dropped", "reported", "at the source");
  }

  @Test
  void noValueIsLostWhateverTheStagesAndTheStop() throws InterruptedException {
    for (int seed = FIRST_SEED; seed < FIRST_SEED + TRIES; seed++) {
      Run run = new Run(seed, List.of(SINGLE, SEVERAL, NESTED, ENDING), Stop.values()[seed % 4]);

      assertThat(run.all()).as("%s", run).containsAll(VALUES);
    }
  }

  @Test
  void aGracefulStopLeavesNothingToReport() throws InterruptedException {
    for (int seed = FIRST_SEED; seed < FIRST_SEED + TRIES / 2; seed++) {
      Run run = new Run(seed, List.of(SINGLE, SINGLE, SINGLE, NESTED), Stop.GRACEFUL);

      assertThat(run.errors).as("%s", run).isEmpty();
      assertThat(run.fates).as("%s", run).doesNotContainKey("reported");
      assertThat(run.all()).as("%s", run).containsExactlyElementsOf(VALUES);
    }
  }

  /** The workers of a parallel fan call it too, so the seed does not fix their interleaving. */
  private static final class Run implements ScriptListener {
    final Map<String, List<Long>> fates = new HashMap<>();
    final List<String> errors = new ArrayList<>();
    private final CompletableFuture<Job> job = new CompletableFuture<>();
    private final VirtualClock clock = VirtualClock.automatic();
    private final Map<String, Map<Long, Duration>> passedKeys = new HashMap<>();
    private final Map<Location, Object> debounced = new HashMap<>();
    private final Random random;
    private final Stop stop;
    private final String script;
    private final int seed;
    private int ticksLeft;

    Run(int seed, List<List<String>> kinds, Stop stop) throws InterruptedException {
      this.seed = seed;
      this.stop = stop;
      random = new Random(seed * 7919L);
      ticksLeft = 1 + random.nextInt(30);
      List<String> stages = new ArrayList<>();
      for (int i = 1 + random.nextInt(5); i >= 0; i--) {
        String stage = pick(pick(kinds)).replace("ID", "s" + i);
        stages.add(stage.replace("N", Integer.toString(1 + random.nextInt(4))));
      }
      script =
          "started > $null\n& (sleep %s; stop-now)\n(%s) < $in > $out"
              .formatted(random.nextInt(60) / 10.0, String.join(" | ", stages));
      run();
    }

    private <T> T pick(List<T> choices) {
      return choices.get(random.nextInt(choices.size()));
    }

    private void run() throws InterruptedException {
      HostChannel<Long> in = HostChannel.of(Long.class, VALUES.size());
      VALUES.forEach(in::offer);
      in.close();
      Engine engine = builder().channel("in", in).build();
      try (Context context = engine.contextBuilder().onError(this::noteError).build()) {
        job.complete(context.start(engine.compile(script)));
        job.join().await();
      } catch (MagritteException error) {
        noteError(error);
      }
      for (Optional<Long> left = in.take(); left.isPresent(); left = in.take()) {
        note("at the source", left.get());
      }
      assertThat(errors)
          .as("%s", this)
          .allMatch(error -> error.matches(".*(meant|cancelled|clean).*"));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The engine waits for it.
    private Engine.Builder builder() {
      Tuning schedule =
          new Tuning(
              pick(List.of(1, 3, 20, 1024)),
              random.nextInt(3) * (seed + 1L),
              pick(List.of(Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE, 2)));
      Limits limits = Limits.defaults();
      return Internals.builder(schedule)
          .limits(stop == Stop.KILL ? limits.withCleanupTime(Duration.ofNanos(1)) : limits)
          .clock(clock)
          .listener(this)
          .onUndelivered((value, at) -> note("reported", value))
          .sink("out", this::deliver)
          .sink("dead", Map.class, letter -> note("diverted", letter.get("input")))
          .function("started", () -> job.thenApply(it -> "yes"))
          .function("pause", () -> random.nextInt(4) / 10.0)
          .function("keep", Object.class, value -> random.nextInt(6) > 0 || !drop(value))
          .function("key", Rule.class, Object.class, this::key)
          .function("flaky", Object.class, value -> crashOneIn(4, value))
          .function("rarely-crash", Object.class, value -> crashOneIn(12, value))
          .action("tick", Object.class, value -> tick())
          .action("stop-now", this::stopNow);
    }

    private void deliver(Object value) {
      note("delivered", value);
      tick();
    }

    /** Draws a key, and works out by itself whether {@code distinct-by} has to drop the value. */
    private Object key(Rule rule, Object value) {
      Map<Long, Duration> passed =
          passedKeys.computeIfAbsent(rule.stage(), unused -> new LinkedHashMap<>());
      passed.values().removeIf(at -> clock.elapsed().minus(at).toSeconds() >= rule.within());
      long key = random.nextInt(12);
      if (passed.putIfAbsent(key, clock.elapsed()) != null) {
        drop(value);
      } else if (passed.size() > rule.last()) {
        passed.remove(passed.keySet().iterator().next());
      }
      return key;
    }

    private Object crashOneIn(int odds, Object value) {
      if (random.nextInt(odds) == 0) {
        throw new IllegalStateException("meant to crash");
      }
      return value;
    }

    private boolean drop(Object value) {
      note("dropped", value);
      return true;
    }

    private synchronized void tick() {
      if (--ticksLeft == 0) {
        stopNow();
      }
    }

    private void stopNow() {
      if (stop == Stop.GRACEFUL) {
        job.join().stop(Duration.ofHours(1));
      } else if (stop != Stop.NONE) {
        job.join().cancel();
      }
    }

    /** The rule of {@code debounce} drops the value that it holds when it reads another. */
    @Override
    public void onHandoff(
        Snapshot.Channel channel,
        Snapshot.@Nullable Task writer,
        Snapshot.@Nullable Task reader,
        @Nullable Object value) {
      debounced.remove(debounceOf(writer));
      Location stage = debounceOf(reader);
      Object replaced = stage == null ? null : debounced.put(stage, value);
      if (replaced != null) {
        drop(replaced);
      }
    }

    private static @Nullable Location debounceOf(Snapshot.@Nullable Task task) {
      Location stage = task == null ? null : task.stage();
      return stage != null && stage.text().startsWith("debounce") ? stage : null;
    }

    private synchronized void noteError(MagritteException error) {
      errors.add(error.reason());
    }

    private synchronized void note(String fate, @Nullable Object value) {
      if (value instanceof List<?> batch) {
        batch.forEach(part -> note(fate, part));
      } else if (value instanceof Long number && number >= LEAST) {
        fates.computeIfAbsent(fate, unused -> new ArrayList<>()).add(number);
      }
    }

    synchronized List<Long> all() {
      return fates.values().stream().flatMap(List::stream).sorted().toList();
    }

    @Override
    public synchronized String toString() {
      return "seed %d, %s: %s%n%s %s".formatted(seed, stop, script, fates, errors);
    }
  }
}
