package dev.magritte;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Evaluations of one context, on several threads. */
class TakingTurnsTest {
  private static final int THREADS = 8;
  private static final int ROUNDS = 1000;

  public static final class Order {
    public int getQty() {
      return 1;
    }

    public int twice(int n) {
      return 2 * n;
    }

    public void visit(Runnable action) {
      action.run();
    }
  }

  private final Engine engine =
      Engine.builder()
          .value("order", new Order())
          .function("one", () -> 1)
          .function("elsewhere", IntSupplier.class, f -> onAnotherThread(f).join())
          .function("spinning", IntSupplier.class, f -> spinUntilDone(onAnotherThread(f)))
          .build();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%n = (add %n $order!qty)",
        "%n = (add %n ($order!twice 1) -1)",
        "%n = (add %n (one))",
        "k = %n; $order!visit (=> true); %n = (incr $k)",
        "k = %n; range 3000 | each incr | count > $null; %n = (incr $k)"
      })
  void noUpdateIsLost(String text) {
    Script script = engine.compile(text);
    int rounds = text.contains("range") ? 20 : ROUNDS;
    try (Context context = engine.newContext()) {
      context.set("n", 0);
      onEachThread(rounds, unused -> context.eval(script));

      assertThat(context.get("n")).isEqualTo((long) THREADS * rounds);
    }
  }

  @Test
  void noEvaluationSeesAnothersVariable() {
    try (Context context = engine.newContext()) {
      context.eval("mine = 0; (echo ?id) = (%mine = $id; x = $order!qty; put %mine)");

      onEachThread(ROUNDS, id -> assertThat(context.call("echo", id).value()).isEqualTo((long) id));
    }
  }

  @Test
  void callbacksTakeTurnsToo() {
    try (Context context = engine.newContext()) {
      Runnable bump = context.eval("n = 0; (=> %n = (add %n $order!qty))").as(Runnable.class);
      onEachThread(ROUNDS, unused -> bump.run());

      assertThat(context.get("n")).isEqualTo((long) THREADS * ROUNDS);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"elsewhere", "spinning"})
  void aCallbackGetsInWhileTheHostWaitsForIt(String function) {
    assertThat(engine.eval("n = 4; add 1 (" + function + " (=> put %n))").value()).isEqualTo(5L);
  }

  @Test
  void callbacksNestAcrossThreads() {
    assertThat(
            engine.eval("elsewhere (=> incr (elsewhere (=> incr (elsewhere (=> put 1)))))").value())
        .isEqualTo(3L);
  }

  @Test
  void aCallGetsInDuringABusyJob() throws InterruptedException {
    try (Context context = engine.newContext()) {
      context.eval("stop = $false; (finish) = (%stop = $true)");
      Job job = context.start(engine.compile("until (=> $stop) (=> x = $order!qty); put done"));
      context.call("finish");

      assertThat(job.await().value()).isEqualTo("done");
    }
  }

  @Test
  void anEvaluationThatNeverWaitsKeepsNoOneOutForGood() {
    AtomicBoolean begun = new AtomicBoolean();
    Engine telling = Engine.builder().action("begin", () -> begun.set(true)).build();
    try (Context context = telling.newContext()) {
      context.eval("stop = $false");
      CompletableFuture<Result> busy =
          CompletableFuture.supplyAsync(
              () -> context.eval("begin; until (=> $stop) (=> true); put done"),
              task -> new Thread(task).start());
      while (!begun.get()) {
        Thread.onSpinWait();
      }
      context.eval("%stop = $true");

      assertThat(busy.join().value()).isEqualTo("done");
    }
  }

  private static CompletableFuture<Integer> onAnotherThread(IntSupplier function) {
    return CompletableFuture.supplyAsync(function::getAsInt, task -> new Thread(task).start());
  }

  private static Integer spinUntilDone(CompletableFuture<Integer> result) {
    while (!result.isDone()) {
      Thread.onSpinWait();
    }
    return result.join();
  }

  private static void onEachThread(int rounds, IntConsumer round) {
    List<CompletableFuture<Void>> threads = new ArrayList<>();
    for (int i = 0; i < THREADS; i++) {
      int id = i;
      Runnable all = () -> IntStream.range(0, rounds).forEach(unused -> round.accept(id));
      threads.add(CompletableFuture.runAsync(all, task -> new Thread(task).start()));
    }
    threads.forEach(CompletableFuture::join);
  }
}
