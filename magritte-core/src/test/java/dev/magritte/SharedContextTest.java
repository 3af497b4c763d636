package dev.magritte;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.magritte.common.Limits;
import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import dev.magritte.runtime.Evaluation;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.channel.NullChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A context outlives its evaluations, and many threads may use it. */
@Timeout(120)
class SharedContextTest {
  private static final int THREADS = 8;
  private static final String SERVER =
      """
      requests = (make-channel)
      & sleep-forever > $requests
      (serve ?n) = (reply = (get); put $n > $reply; serve (incr $n))
      & (true %% cleaned; serve 0) < $requests
      (next) = (reply = (make-channel); put $reply > $requests; get < $reply)
      """;

  private final AtomicInteger cleaned = new AtomicInteger();
  private final Semaphore started = new Semaphore(0);
  private final Engine engine =
      Engine.builder()
          .limits(Limits.defaults().withCleanupTime(Duration.ofHours(1)))
          .action("cleaned", cleaned::incrementAndGet)
          .action("started", () -> started.release())
          .action("calling", Runnable.class, Runnable::run)
          .build();

  @Test
  void aFunctionInAnotherContextSeesTheHostsChangeWhileItsOwnIsBusy() {
    Engine plain = Engine.builder().build();
    try (Context other = plain.newContext()) {
      Map<String, Object> variables =
          new ConcurrentHashMap<>(Map.of("x", 1)) {
            @Override
            public Object get(Object name) {
              if (!name.equals("elsewhere")) {
                return super.get(name);
              }
              // The map's own context stays locked meanwhile.
              put("x", 2);
              return CompletableFuture.supplyAsync(() -> other.call("f").value()).join();
            }
          };
      try (Context home = plain.contextBuilder().variables(variables).build()) {
        other.set("f", home.eval("(f) = put %x; put $f").value());

        assertThat(home.eval("f; put $elsewhere").values()).containsExactly(1L, 2L);
      }
    }
  }

  @Test
  void aServerOutlivesItsLineAndOtherLinesErrors() {
    try (Context context = engine.newContext()) {
      context.eval(SERVER);
      assertThat(context.eval("next; next").values()).containsExactly(0L, 1L);
      assertThatThrownBy(() -> context.eval("crash no")).hasMessageContaining("no");
      assertThatThrownBy(() -> context.eval("pow 9999999 10")).hasMessageContaining("limit");
      assertThatThrownBy(() -> context.eval("get < (make-channel)"))
          .hasMessageContaining("deadlock");
      assertThat(context.eval("next").values()).containsExactly(2L);
      assertThat(cleaned).hasValue(0);
    }
    assertThat(cleaned).hasValue(1);
  }

  @Test
  void threadsShareAServer() throws Exception {
    try (Context context = engine.newContext()) {
      context.eval(SERVER);
      List<Object> tickets = Collections.synchronizedList(new ArrayList<>());
      Script script = engine.compile("started; next");
      onThreads(
          () -> {
            for (int i = 0; i < 200; i++) {
              tickets.addAll(context.eval(script).values());
            }
            return null;
          });
      assertThat(tickets).hasSize(THREADS * 200).doesNotHaveDuplicates();
    }
  }

  @Test
  void eachThreadGetsItsOwnOutput() throws Exception {
    try (Context context = engine.newContext()) {
      Script compiled = engine.compile("range 3000 | fan 3 incr | tap (_ => started) | sum");
      assertThat(onThreads(() -> context.eval(compiled).values()))
          .containsOnly(List.of(4_501_500L));
    }
  }

  @Test
  void cancellingOneJobLeavesTheOthers() throws InterruptedException {
    try (Context context = engine.newContext()) {
      List<Job> jobs = startJobs(context);
      for (int i = 0; i < THREADS; i++) {
        assertThat(jobs.subList(i, THREADS)).noneMatch(Job::isDone);
        jobs.get(i).cancel();
        assertCancelled(jobs.get(i));
        assertThat(cleaned).hasValue(i + 1);
      }
    }
  }

  @Test
  void closingFromManyThreadsStopsEverythingOnce() throws Exception {
    Context context = engine.newContext();
    context.eval(SERVER);
    List<Job> jobs = startJobs(context);

    List<Integer> seen =
        onThreads(
            () -> {
              context.close();
              return cleaned.get();
            });

    assertThat(seen).containsOnly(THREADS + 1);
    assertThat(context.realm().processes().list()).isEmpty();
    jobs.forEach(SharedContextTest::assertCancelled);
    assertThatIllegalStateException().isThrownBy(() -> context.eval("put 1"));
  }

  @Test
  void aHostFunctionMayCloseItsOwnContext() {
    Context context = engine.newContext();
    context.set("close", (Runnable) context::close);

    MagritteException error =
        catchThrowableOfType(
            MagritteException.class,
            () -> context.eval("true %% calling (=> cleaned); $close; started"));

    assertThat(error.kind()).isEqualTo(Kind.CANCELLED);
    assertThat(cleaned).hasValue(1);
    assertThat(started.availablePermits()).isZero();
  }

  @Test
  void closingEndsAnEvaluationThatNoThreadIsDriving() {
    Context context = engine.newContext();
    Realm realm = context.realm();
    Evaluation paused = new Evaluation(realm);
    context.set("pause", (Runnable) paused::pause);
    Script script = engine.compile("true %% cleaned; & produce true; $pause; produce true");
    realm.scheduler().lock();
    paused.start(script.frame(realm), realm.input(), NullChannel.of(realm));
    paused.run();
    realm.scheduler().unlock();

    context.close();

    assertThat(paused.isFinished()).isTrue();
    assertThat(paused.failure().kind()).isEqualTo(Kind.CANCELLED);
    assertThat(cleaned).hasValue(1);
    assertThat(realm.processes().list()).isEmpty();
  }

  @Test
  void anErrorHandlerThatThrowsHarmsNothing() {
    CountDownLatch reports = new CountDownLatch(3);
    Context context =
        engine
            .contextBuilder()
            .onError(
                error -> {
                  reports.countDown();
                  throw reports.getCount() == 1 ? error : new IllegalStateException("handler");
                })
            .build();

    Result result = context.eval("& crash a; & crash b; & (true %% crash c; sleep-forever); put 1");
    context.close();

    assertThat(result.values()).containsExactly(1L);
    assertThat(reports.getCount()).isZero();
    assertThat(context.realm().processes().list()).isEmpty();
  }

  private List<Job> startJobs(Context context) throws InterruptedException {
    List<Job> jobs = new ArrayList<>();
    for (int i = 0; i < THREADS; i++) {
      String body = i % 2 == 0 ? "produce true" : "sleep 3600";
      jobs.add(context.start(engine.compile("true %% cleaned; started; " + body)));
    }
    started.acquire(THREADS);
    return jobs;
  }

  private static void assertCancelled(Job job) {
    assertThat(catchThrowableOfType(MagritteException.class, job::await).kind())
        .isEqualTo(Kind.CANCELLED);
  }

  private static <T> List<T> onThreads(Callable<T> task) throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try {
      List<T> results = new ArrayList<>();
      for (Future<T> result : pool.invokeAll(Collections.nCopies(THREADS, task))) {
        results.add(result.get());
      }
      return results;
    } finally {
      pool.shutdownNow();
    }
  }
}
