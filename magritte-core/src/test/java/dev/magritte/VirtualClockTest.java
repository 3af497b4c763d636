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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
  void aHostsDurationIsATime() {
    Engine engine =
        on(VirtualClock.automatic())
            .value("d", Duration.ofMillis(1500))
            .value("back", Duration.ofMillis(-1))
            .build();

    Result result =
        engine.eval(
            """
            sleep $d; timeout $d sleep 9; retry { delay = $d } 2 false; every $d | take 1 > $null
            elapsed
            """);

    assertThat(result.value()).isEqualTo(6L);
    assertThatThrownBy(() -> engine.eval("sleep $back")).hasMessageContaining("not be negative");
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

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          range 6 | FAN 3 (_ => sleep 60; elapsed)                        # [60, 60, 60, 120, 120, 120]
          put 3 1 2 | FAN 3 (?s => sleep $s; put $s) | each (_ => elapsed) # [1, 2, 3]
          put 1 2 | FAN 2 (_ => retry { delay = 10; factor = 2 } 4 false; elapsed) # [70, 70]
          put 1 2 | FAN 2 (_ => range 3 | throttle 1 60 | count); elapsed # [3, 3, 120]
          every 10 | take 3 | FAN 2 (_ => sleep 1; elapsed)               # [11, 21, 31]
          timeout 1 (=> range 4 | FAN 2 (_ => sleep 60)); elapsed         # [1]
          put 1 60 | FAN 2 (?s => sleep $s; put $s) | take 1; elapsed     # [1, 1]
          put 1 | FAN 1 (_ => range 600) | throttle 100 1 | count; elapsed # [600, 5]
          timeout 1 (=> range 2000 | FAN 2 incr | count); elapsed         # [2000, 0]
          put 1 2 | FAN 2 (_ => put 1 2 | FAN 2 sleep); elapsed           # [2]
          """)
  void theWorkersOfAParallelFanGoByTheSameClock(String script, String expected) {
    Engine engine = on(VirtualClock.automatic()).build();

    Result result = engine.eval(script.replace("FAN", "fan { parallel = $true }"));

    assertThat(result.values()).hasToString(expected);
  }

  @Test
  void aManualClockWaitsForTheWorkersOfAParallelFan() throws Exception {
    VirtualClock clock = VirtualClock.manual();
    String script = "fan { parallel = $true } 2 (_ => sleep 5; elapsed) < $in > $out";
    Job job = on(clock).build().compile(script).start();
    for (long round = 1; round <= 50; round++) {
      in.put("a");
      in.put("b");
      clock.advance(Duration.ofSeconds(4));
      assertThat(out).isEmpty();
      clock.advance(Duration.ofSeconds(1));
      assertThat(out).containsExactly(5 * round, 5 * round);
      out.clear();
    }
    job.cancel();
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
