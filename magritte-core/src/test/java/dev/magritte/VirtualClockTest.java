package dev.magritte;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class VirtualClockTest {
  private final List<Object> out = new CopyOnWriteArrayList<>();
  private final HostChannel<String> in = HostChannel.of(String.class, 9);

  private Engine.Builder on(VirtualClock clock) {
    return Engine.builder().clock(clock).channel("in", in).sink("out", out);
  }

  @Test
  void anAutomaticClockJumpsOverEveryKindOfWait() {
    VirtualClock clock = VirtualClock.automatic();

    on(clock).build().eval("sleep 3600; timeout 3600 get < $in; select [after 3600 true]");

    assertThat(clock.elapsed()).isEqualTo(Duration.ofHours(3));
  }

  @Test
  @SuppressWarnings("FutureReturnValueIgnored") // The engine waits for it.
  void blockingCallsAndFuturesTakeNoTime() {
    Engine engine =
        on(VirtualClock.automatic())
            .function("slow", Long.class, n -> n)
            .blocking("slow")
            .function("later", Long.class, n -> CompletableFuture.supplyAsync(() -> n))
            .build();

    Result result = engine.eval("timeout 1 (=> range 20 | fan 3 slow | each later | sum); elapsed");

    assertThat(result.values()).containsExactly(190L, 0L);
  }

  @Test
  void aCallbackSleepsOnTheSameClock() {
    Engine engine =
        on(VirtualClock.automatic())
            .function("call", LongSupplier.class, LongSupplier::getAsLong)
            .build();

    assertThat(engine.eval("sleep 1; call (=> sleep 2; elapsed); sleep 3; elapsed").values())
        .containsExactly(3L, 6L);
  }

  @Test
  void aManualClockLetsAJobTakeItsInputFirstAndReturnsAfterWhatIsDue() throws Exception {
    VirtualClock clock = VirtualClock.manual();
    Job job = on(clock).build().compile("chunk { within = 5 } 3 < $in > $out").start();
    for (int round = 1; round <= 50; round++) {
      in.put("a");
      clock.advance(Duration.ofSeconds(4));
      assertThat(out).hasSize(round - 1);
      in.put("b");
      clock.advance(Duration.ofSeconds(1));
      assertThat(out).hasSize(round).endsWith(List.of("a", "b"));
    }
    in.close();
    clock.advance(Duration.ZERO);

    assertThat(job.isDone()).isTrue();
  }

  @Test
  void jobsThatShareAClockSeeEachTimerInOrder() throws Exception {
    VirtualClock clock = VirtualClock.manual();
    Engine engine = on(clock).build();
    Job reader = engine.compile("each (_ => sleep 1; elapsed) < $in > $out").start();
    Job writer = engine.compile("every 10 | each str > $in").start();

    clock.advance(Duration.ofSeconds(35));

    assertThat(out).containsExactly(11L, 21L, 31L);
    reader.cancel();
    writer.cancel();
  }

  @Test
  void aClockCannotGoBack() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> VirtualClock.manual().advance(Duration.ofSeconds(-1)));
  }

  @Test
  void itRefusesToGoFurtherThanItCanCount() throws InterruptedException {
    VirtualClock clock = VirtualClock.manual();
    Duration centuries = Duration.ofDays(200 * 365);
    clock.advance(centuries);
    assertThatThrownBy(() -> clock.advance(centuries)).hasMessageContaining("292 years");
    assertThat(clock.elapsed()).isEqualTo(centuries);
  }
}
