package dev.magritte.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.Internals;
import dev.magritte.Job;
import dev.magritte.Result;
import dev.magritte.common.Limits;
import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class CancellationTest {
  private static final Limits AMPLE_CLEANUP =
      Limits.defaults().withCleanupTime(Duration.ofHours(1));
  private static final Limits BRIEF_CLEANUP =
      Limits.defaults().withCleanupTime(Duration.ofMillis(30));

  private final List<String> notes = new ArrayList<>();
  private final List<MagritteException> reported = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "interrupt",
        "try interrupt",
        "catch (_ => note caught) interrupt",
        "retry 5 (=> interrupt; note again; false)",
        "timeout 3600 interrupt",
        "interrupt || note failed",
        "put 1 | fan 3 (_ => interrupt)",
        "interrupt | drain",
        "& produce true; & sleep 3600; interrupt",
        "calling (=> interrupt; note inside)"
      })
  void nothingSwallowsAnInterruptAndCompensationsRun(String body) {
    runInterrupted(AMPLE_CLEANUP, "true %% (sleep 0; note cleaned); " + body + "; note after");

    assertThat(notes).containsExactly("cleaned");
    assertThat(reported).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "produce true",
        "sleep 3600",
        "produce try (=> produce true)",
        "(again) = (true %%! again; produce true); again",
        "(again) = (& again; sleep 0); again",
        "(again) = (true %%! & again; produce true); again",
        "produce calling (=> true %%! produce true; produce true)",
        "fan 2 put < (make-channel) | produce true"
      })
  void aCompensationCannotProlongAStop(String compensation) {
    runInterrupted(BRIEF_CLEANUP, "true %% (" + compensation + "); interrupt");

    assertThat(reported).allMatch(error -> error.kind() == Kind.LIMIT);
  }

  @Test
  void aCompensationThatIsBrokenOffIsReported() {
    runInterrupted(BRIEF_CLEANUP, "true %% produce true; interrupt");

    assertThat(reported)
        .extracting(MagritteException::reason)
        .containsExactly("the cleanup time limit of 30 ms was exceeded");
  }

  @Test
  void stuckCompensationsDoNotKeepTheOthersFromRunning() {
    String stuck = "true %% get < (make-channel); ".repeat(10);
    runInterrupted(AMPLE_CLEANUP, "true %% note cleaned; " + stuck + "interrupt");

    assertThat(notes).containsExactly("cleaned");
  }

  @Test
  void aSortStopsInTheMiddle() {
    AtomicInteger comparisons = new AtomicInteger();
    List<Item> items =
        IntStream.range(0, 50_000).mapToObj(i -> new Item(i * 7919 % 50_000, comparisons)).toList();
    Engine engine = Engine.builder().source("items", items).build();

    MagritteException error =
        catchThrowableOfType(MagritteException.class, () -> engine.eval("sort < $items"));

    assertThat(Thread.interrupted()).isTrue();
    assertThat(error.kind()).isEqualTo(Kind.CANCELLED);
    assertThat(comparisons.get()).isLessThan(20_000);
  }

  @Test
  void aTimeoutBreaksOffALoopOfLongSteps() {
    Engine engine = Engine.builder().value("text", "ab".repeat(500_000)).build();
    Result result = engine.eval("timeout 0 produce (=> upper $text > $null) || put late");
    assertThat(result.values()).containsExactly("late");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"produce true", "sleep 3600", "count-forever | fan 4 incr | drain > $null"})
  void aJobIsCancelledFromAnotherThread(String body) throws InterruptedException {
    CountDownLatch started = new CountDownLatch(1);
    Engine engine = builder(AMPLE_CLEANUP).action("started", started::countDown).build();
    try (Context context = engine.newContext()) {
      Job job = context.start(engine.compile("true %% note cleaned; started; " + body));
      started.await();
      job.cancel();

      assertThat(catchThrowableOfType(MagritteException.class, job::await).kind())
          .isEqualTo(Kind.CANCELLED);
      assertThat(notes).containsExactly("cleaned");
      assertThat(Internals.realm(context).processes().list()).isEmpty();
    }
  }

  private void runInterrupted(Limits limits, String script) {
    try (Context context =
        builder(limits).build().contextBuilder().onError(reported::add).build()) {
      MagritteException error =
          catchThrowableOfType(MagritteException.class, () -> context.eval(script));

      assertThat(Thread.interrupted()).as("the interrupt is kept").isTrue();
      assertThat(error.kind()).isEqualTo(Kind.CANCELLED);
      assertThat(Internals.realm(context).processes().list()).isEmpty();
      assertThat(context.eval("add 1 2").values()).containsExactly(3L);
    }
  }

  private Engine.Builder builder(Limits limits) {
    return Engine.builder()
        .limits(limits)
        .action("interrupt", () -> Thread.currentThread().interrupt())
        .action("calling", Runnable.class, Runnable::run)
        .action("note", String.class, notes::add);
  }

  /** Interrupts its thread when it is first compared. */
  private record Item(int rank, AtomicInteger comparisons) implements Comparable<Item> {
    @Override
    public int compareTo(Item other) {
      if (comparisons.incrementAndGet() == 1) {
        Thread.currentThread().interrupt();
      }
      return Integer.compare(rank, other.rank);
    }
  }
}
