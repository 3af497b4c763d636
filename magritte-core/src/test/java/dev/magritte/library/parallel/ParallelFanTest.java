package dev.magritte.library.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.Job;
import dev.magritte.common.Limits;
import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(30)
class ParallelFanTest {
  private static final String FAN = "fan { parallel = $true }";
  private static final String ORDERED = "fan { parallel = $true; ordered = $true }";
  private static final String SPIN = "(spin ?n) = spin $n\n";

  private static MagritteException failure(Engine.Builder builder, String script) {
    return catchThrowableOfType(MagritteException.class, () -> builder.build().eval(script));
  }

  private static Engine.Builder limited(Limits limits) {
    return Engine.builder().limits(limits);
  }

  @Test
  void callsRunOnAsManyThreadsAsAskedFor() {
    CyclicBarrier barrier = new CyclicBarrier(3);
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    Engine engine =
        Engine.builder()
            .action(
                "meet",
                () -> {
                  threads.add(Thread.currentThread());
                  barrier.await();
                })
            .build();

    assertThat(engine.eval("range 3 | " + FAN + " 3 (?n => meet; put $n) | sum").value())
        .isEqualTo(3L);
    assertThat(threads).hasSize(3).doesNotContain(Thread.currentThread());
  }

  @Test
  void randomFansGiveWhatEachGives() {
    List<String> commands =
        List.of(
            "incr",
            "(?n => is-odd $n && put $n)",
            "(?n => range (mod 5 $n) | each (?i => put { n = $n; i = [$i] }))",
            "(?n => eq 333 $n && crash no !! put $n $n)",
            "(?n => range (mul 300 (mod 2 $n)) | sum)");
    Random random = new Random(16);
    Engine engine = Engine.builder().build();
    for (int round = 0; round < 40; round++) {
      String command = commands.get(random.nextInt(commands.size()));
      String script =
          "try (=> range %d | %%s %s | take %d) || put crashed"
              .formatted(random.nextInt(700), command, 1 + random.nextInt(1500));
      String fan = ORDERED + " " + (1 + random.nextInt(4));
      assertThat(engine.eval(script.formatted(fan)).values())
          .as(script, fan)
          .isEqualTo(engine.eval(script.formatted("each")).values());
    }
  }

  @Test
  void aCrashKeepsItsPlaceAndTheCallsAroundTheFan() {
    String script =
        """
        (check ?n) = (add $n x; true)
        (run) = (range 5 | %s check; true)
        run
        """;
    MagritteException serial = failure(Engine.builder(), script.formatted("each"));
    MagritteException parallel = failure(Engine.builder(), script.formatted(ORDERED + " 2"));

    assertThat(parallel.reason()).isEqualTo(serial.reason());
    assertThat(parallel.location()).hasToString(String.valueOf(serial.location()));
    assertThat(parallel.details()).hasSize(2).isEqualTo(serial.details());
  }

  @Test
  void aHostsExceptionStaysTheCause() {
    IOException thrown = new IOException("down");
    Engine.Builder builder =
        Engine.builder()
            .action(
                "fail",
                Long.class,
                n -> {
                  throw thrown;
                });
    assertThat(failure(builder, "put 1 | " + FAN + " 2 fail")).hasCause(thrown);
  }

  @Test
  void workersSpendTheEvaluationsSteps() {
    Engine.Builder builder = limited(Limits.defaults().withSteps(100_000));
    String work = " | " + FAN + " 4 (_ => range 10000 | count) | sum";

    assertThat(builder.build().eval("range 4" + work).value()).isEqualTo(40_000L);
    for (String script :
        List.of(
            "range 16" + work,
            "times 4 (=> range 4" + work + ")",
            SPIN + "put 1 | " + FAN + " 1 spin")) {
      assertThat(failure(builder, script)).as(script).hasMessageContaining("step limit");
    }
  }

  @Test
  void theTimeLimitStopsWorkers() {
    Limits limits = Limits.defaults().withTimeout(Duration.ofMillis(50));
    MagritteException error = failure(limited(limits), SPIN + "range 9 | " + FAN + " 2 spin");
    assertThat(error.kind()).isEqualTo(Kind.LIMIT);
    assertThat(error).hasMessageContaining("time limit");
  }

  @Test
  void workersShareTheLimitOnMemory() {
    CountDownLatch never = new CountDownLatch(1);
    Engine.Builder builder =
        limited(Limits.defaults().withMemory(2 << 20))
            .action("hold", () -> never.await())
            .blocking("hold");
    String table = "[(range 6000 | each (?n => put { id = $n }))]";

    assertThat(failure(builder, "range 8 | " + FAN + " 8 (_ => t = " + table + "; hold; size $t)"))
        .hasMessageContaining("memory limit");
    String shared =
        "t = " + table + "; range 8 | " + FAN + " 8 (_ => for $t | each str | count) | sum";
    assertThat(builder.build().eval(shared).value()).isEqualTo(8 * 6_000L);
  }

  @Test
  void nestedFansCannotStartThreadsWithoutEnd() {
    assertThat(failure(Engine.builder(), "(deeper ?n) = put $n | " + FAN + " 1 deeper; deeper 0"))
        .hasMessageContaining("parallel worker limit");
  }

  @Test
  void aCancellationWaitsForTheWorkersCompensations() throws InterruptedException {
    CountDownLatch started = new CountDownLatch(2);
    AtomicInteger undone = new AtomicInteger();
    Engine engine =
        Engine.builder()
            .action("begin", started::countDown)
            .action("undo", undone::incrementAndGet)
            .build();
    try (Context context = engine.newContext()) {
      Job job =
          context.start(
              engine.compile(SPIN + "range 9 | " + FAN + " 2 (_ => begin %% undo; spin 0; true)"));
      started.await();
      job.cancel();

      assertThat(catchThrowableOfType(MagritteException.class, job::await).kind())
          .isEqualTo(Kind.CANCELLED);
      assertThat(undone).hasValue(2);
    }
  }

  @Test
  void exitAndDeadlockInAWorkerEndTheScript() {
    assertThat(Engine.builder().build().eval("put 3 | " + FAN + " 2 exit; put late").exitCode())
        .isEqualTo(3);
    assertThat(
            failure(Engine.builder(), "put 1 | " + FAN + " 2 (_ => get < (make-channel))").kind())
        .isEqualTo(Kind.DEADLOCK);
    assertThat(failure(Engine.builder(), "range 9 | " + FAN + " 2 incr > (make-channel)").kind())
        .isEqualTo(Kind.DEADLOCK);
  }

  @Test
  void eachValueIsDeliveredReportedOrStillAtTheSource() {
    Random random = new Random(16);
    for (int round = 0; round < 30; round++) {
      List<Object> all = LongStream.range(0, 400).<Object>mapToObj(Long::valueOf).toList();
      BlockingQueue<Object> source = new LinkedBlockingQueue<>(all);
      List<Object> seen = new ArrayList<>();
      Engine engine =
          Engine.builder()
              .source("in", source)
              .sink("out", seen::add)
              .onUndelivered((value, stage) -> seen.add(value))
              .build();
      String script =
          "try (=> %s 3 (?n => eq %d $n && crash no !! put $n) < $in | take %d > $out)"
              .formatted(
                  round % 2 == 0 ? FAN : ORDERED, random.nextInt(400), 1 + random.nextInt(399));

      engine.contextBuilder().onError(late -> {}).build().eval(script);
      seen.addAll(source);
      assertThat(seen).as(script).containsAll(all);
      // Only a call that is stopped between its output and its end is both delivered and reported.
      assertThat(seen).as(script).hasSizeLessThanOrEqualTo(all.size() + 3);
    }
  }

  @Test
  void aGracefulStopLosesNothing() throws InterruptedException {
    BlockingQueue<Long> source = new SynchronousQueue<>();
    Job job =
        Engine.builder()
            .source("in", source)
            .build()
            .compile(ORDERED + " 2 incr < $in | chunk 9")
            .start();
    for (long n = 0; n < 3; n++) {
      source.put(n);
    }
    job.stop(Duration.ofSeconds(20));
    assertThat(job.await().values()).containsExactly(List.of(1L, 2L, 3L));
  }

  @Test
  void aGracefulStopEndsTheSourcesThatWorkersRead() throws InterruptedException {
    for (String call : List.of("sum < $in", "put 1 | " + FAN + " 1 (_ => sum < $in)")) {
      BlockingQueue<Long> source = new SynchronousQueue<>();
      String script = "put 1 2 | %s 1 (_ => %s; every 60 | count)".formatted(ORDERED, call);
      Job job = Engine.builder().source("in", source).build().compile(script).start();
      source.put(3L);
      source.put(4L);
      job.stop(Duration.ofSeconds(10));
      assertThat(job.await().values()).as(call).containsExactly(7L, 0L, 0L, 0L);
    }
  }

  @Test
  void aWorkersStagesReportWhatTheyTookFromTheHostAndNothingElse() {
    BlockingQueue<Object> source = new LinkedBlockingQueue<>(List.of(1L, 2L, 3L, 4L, 5L));
    List<Object> reported = new ArrayList<>();
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    Engine engine =
        Engine.builder()
            .source("in", source)
            .onUndelivered(
                (value, stage) -> {
                  threads.add(Thread.currentThread());
                  reported.add(value);
                })
            .build();

    engine.eval("range 50 | " + FAN + " 2 (_ => range 9 | buffer 5 | take 1)");
    assertThat(reported).isEmpty();
    engine.eval("put 0 | " + FAN + " 1 (_ => buffer 10 < $in | take 2)");
    reported.addAll(source);
    assertThat(reported).containsExactly(3L, 4L, 5L);
    assertThat(threads).containsExactly(Thread.currentThread());
  }

  @Test
  void theElementsOfSetsAndTheKeysOfMapsAreReadOnlyToo() {
    Engine.Builder builder =
        Engine.builder()
            .function("set-of", Object.class, element -> Set.of(element))
            .function("keyed-by", Object.class, key -> Map.of(key, "found"));
    for (String script :
        List.of(
            "s = (set-of { n = 0 }); put 1 | %s 1 (_ => for $s | each (?e => $e!n = 5))",
            "n = 0; s = (set-of (=> %%n = 1)); put 1 | %s 1 (_ => for $s | each (?f => $f))",
            "keyed-by { n = 0 } | %s 1 (?m => for ($m!keySet) | each (?e => $e!n = 5))")) {
      assertThat(failure(builder, script.formatted(FAN)))
          .as(script)
          .hasMessageContaining("shared with the workers");
    }

    Map<Object, Object> prices = Map.of(Set.of(List.of("tea")), 3L, List.of("milk"), 2L);
    Engine engine = builder.value("prices", prices).build();
    assertThat(engine.eval("put 1 | " + FAN + " 1 (_ => put $prices)").value())
        .isEqualTo(prices)
        .matches(prices::equals);
  }

  @Test
  void aHostsOwnRefusalIsNotBlamedOnSharing() {
    Engine.Builder builder =
        Engine.builder()
            .action(
                "refund",
                () -> {
                  throw new UnsupportedOperationException("no refunds");
                });
    assertThat(failure(builder, "put 1 | " + FAN + " 1 (_ => refund)").reason())
        .endsWith("no refunds");
  }

  @Test
  void itReadsOnlySoFarAhead() {
    AtomicInteger read = new AtomicInteger();
    Engine engine =
        Engine.builder().action("note", Long.class, n -> read.incrementAndGet()).build();
    engine.eval("range 1000000 | tap note | " + FAN + " 2 incr | take 2000");
    assertThat(read).hasValueLessThan(2300);
  }

  @Test
  void theHostsVariablesAndWriterAreUsedOnlyByItsOwnThread() {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    Map<String, @Nullable Object> variables =
        new HashMap<>(Map.of("rate", 3, "hidden", 4)) {
          @Override
          public @Nullable Object get(Object key) {
            threads.add(Thread.currentThread());
            return super.get(key);
          }
        };
    StringWriter printed =
        new StringWriter() {
          @Override
          public void flush() {
            threads.add(Thread.currentThread());
          }
        };
    Context context =
        Engine.builder().build().contextBuilder().variables(variables).writer(printed).build();

    context.eval("range 2 | " + FAN + " 2 (_ => print $rate (eval (str 'put $hid' den)))");
    assertThat(printed.toString().lines()).containsExactly("3 4", "3 4");
    assertThat(threads).containsExactly(Thread.currentThread());
    assertThatThrownBy(() -> context.eval("put 1 | " + FAN + " 2 (_ => $rate = 1)"))
        .hasMessageContaining("cannot change the variable 'rate'");
  }

  @Test
  void theJdksPlainCollectionsAreReadOnlyAndConcurrentOnesAreShared() {
    List<Object> list = new ArrayList<>(List.of(new HashMap<>(Map.of(1, "a"))));
    Queue<Object> queue = new ConcurrentLinkedQueue<>();
    Engine.Builder builder = Engine.builder().value("l", list).value("q", queue);

    builder.build().eval("range 100 | " + FAN + " 2 (_ => $q!add $l!0!1)");
    assertThat(queue).hasSize(100).containsOnly("a");
    for (String change : List.of("(?n => $l!add $n)", "$l!add", "(?n => $l!0!2 = b)")) {
      assertThat(failure(builder, "put 1 | " + FAN + " 2 " + change))
          .as(change)
          .hasMessageContaining("shares with its workers are read-only");
    }
    assertThat(list).containsExactly(Map.of(1, "a"));
  }

  @Test
  void workersHaveTheGrantsTheFolderAndTheModules(@TempDir Path folder) throws IOException {
    Path inner = Files.createDirectory(folder.resolve("inner"));
    Files.writeString(inner.resolve("a"), "text\n");
    Files.writeString(
        folder.resolve("m.mag"), "_k = 2; (scale ?n) = mul $_k $n; (own) = (%_k = 3)");
    Engine.Builder builder = Engine.builder().allowRead(folder).workingFolder(folder);
    String start = "m = (import m.mag); d = (dir-object inner); cd inner; put 4 | " + FAN + " 2 ";

    assertThat(builder.build().eval(start + "(?n => $m!scale $n; get < a; put $d!a)").values())
        .containsExactly(8L, "text", "text");
    assertThat(failure(builder, start + "(_ => $m!own)")).hasMessageContaining("cannot change");
    assertThat(failure(builder, start + "(_ => put x > b)")).hasMessageContaining("allowWrite");
  }

  @Test
  void theHostsChannelsWarningsAndErrorsReachIt() {
    Queue<Object> sunk = new ConcurrentLinkedQueue<>();
    Queue<Object> heard = new ConcurrentLinkedQueue<>();
    Engine engine = Engine.builder().sink("dead", sunk).onWarning(heard::add).build();
    Context context = engine.contextBuilder().onError(heard::add).build();

    context.eval(
        "out = $dead; range 2 | " + FAN + " 2 (?n => put $n > $out; eq (str 1) $n; put x > $dead)");
    assertThat(sunk).containsExactlyInAnyOrder(0L, 1L, "x", "x");
    assertThat(heard).hasSize(1);
    context.eval("put 1 | " + FAN + " 2 (_ => & crash lost)");
    assertThat(heard).last().asString().contains("lost");
  }

  @Test
  void aFanInTheBackgroundServesLaterEvaluations() {
    try (Context context = limited(Limits.defaults().withSteps(50_000)).build().newContext()) {
      context.eval(
          """
          jobs = (make-channel); done = (make-channel)
          & sleep-forever > $jobs
          & %s 2 (?n => range $n | count) < $jobs > $done
          & (get < (make-channel); true) < $done
          """
              .formatted(FAN));
      for (int i = 0; i < 8; i++) {
        assertThat(context.eval("put 20000 > $jobs; get < $done").value()).isEqualTo(20_000L);
      }
    }
  }
}
