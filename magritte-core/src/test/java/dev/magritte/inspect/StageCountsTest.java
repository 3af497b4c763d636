package dev.magritte.inspect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.HostChannel;
import dev.magritte.Job;
import dev.magritte.VirtualClock;
import dev.magritte.common.StageCounts;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class StageCountsTest {
  @Test
  void aRunningJobShowsWhichStageHoldsTheOthersUp() throws InterruptedException {
    VirtualClock clock = VirtualClock.manual();
    HostChannel<Long> in = HostChannel.of(Long.class, 99);
    Engine engine =
        Engine.builder().clock(clock).countStages().channel("in", in).sink("out", it -> {}).build();
    Job job = engine.compile("filter is-odd < $in | tap (_ => sleep 2) | drain > $out").start();
    clock.advance(Duration.ofSeconds(1));
    for (long n = 0; n < 20; n++) {
      in.put(n);
    }
    clock.advance(Duration.ofSeconds(5));

    assertThat(job.stages())
        .map(
            it ->
                List.of(
                    it.read(),
                    it.written(),
                    it.waitedToRead().toSeconds(),
                    it.waitedToWrite().toSeconds()))
        .containsExactly(List.of(8L, 3L, 1L, 5L), List.of(3L, 2L, 1L, 0L), List.of(2L, 2L, 6L, 0L));
    assertThat(in.size()).isEqualTo(12);
    job.cancel();
  }

  @Test
  void aStageCountsOnlyWhatCrossesItsOwnEnds() {
    assertThat(
            counts(
                """
                range 6
                  | fan { ordered = $true } 2 (?n => put $n $n | take 1)
                  | divert $null (?n => put (div $n 6))
                  | broadcast count [take 2]
                  | zip-with count-forever
                  | fan 3 put
                """))
        .contains(
            "range 0 6",
            "fan 6 6",
            "take 6 6",
            "divert 6 5",
            "broadcast 5 3",
            "zip-with 3 3",
            "fan 3 3");
  }

  @Test
  void aFunctionCountsAsAStageAndSoDoItsOwn() {
    assertThat(counts("(odds) = filter is-odd | each incr\ntimes 2 (=> range 4 | odds | sum)"))
        .containsExactlyInAnyOrder("range 0 8", "odds 8 4", "filter 8 4", "each 4 4", "sum 4 2");
  }

  @Test
  void onlyTheLatestPlacesAreKept() {
    try (Context context = Engine.builder().countStages().build().newContext()) {
      for (int i = 0; i < 510; i++) {
        context.eval("put " + i + " | drain");
      }

      assertThat(context.stages()).hasSize(1000).first().asString().contains("put 10: read 0");
    }
  }

  @Test
  void anEngineThatDoesNotCountSaysSo() {
    try (Context context = Engine.builder().build().newContext()) {
      assertThatIllegalStateException()
          .isThrownBy(context::stages)
          .withMessageContaining("countStages");
    }
  }

  private static List<String> counts(String script) {
    try (Context context = Engine.builder().countStages().build().newContext()) {
      context.eval(script);
      return context.stages().stream().map(StageCountsTest::summary).toList();
    }
  }

  private static String summary(StageCounts stage) {
    return stage.stage().text().split(" ", 2)[0] + " " + stage.read() + " " + stage.written();
  }
}
