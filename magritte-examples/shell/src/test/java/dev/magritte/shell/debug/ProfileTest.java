package dev.magritte.shell.debug;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.Engine;
import dev.magritte.common.Source;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

/** The clock moves only when a script calls {@code work}, so every figure is exact. */
class ProfileTest {
  private final AtomicLong clock = new AtomicLong();

  private List<String> rows(String script) {
    Engine.Builder builder =
        Engine.builder()
            .action("work", Long.class, millis -> clock.addAndGet(millis * 1_000_000))
            .action("call-back", Runnable.class, Runnable::run);
    return Watched.report(out -> new Profile(out, clock::get), builder, Source.of("s", script))
        .lines()
        .skip(1)
        .map(row -> row.strip().replaceAll(" +", " "))
        .toList();
  }

  @Test
  void aSlowStageRunsWhileItsNeighboursWait() {
    assertThat(rows("(slow ?x) = (work 10; put $x)\nrange 4 | each slow | sum\nwork 1"))
        .satisfiesExactly(
            range -> assertThat(range).matches("0 4 0.0 0.0 [1-4]0.0 0.0 s:2:1 range 4"),
            each -> assertThat(each).matches("4 4 40.0 0.0 0.0 0.0 s:2:11 each slow"),
            sum -> assertThat(sum).matches("4 1 0.0 [1-4]0.0 0.0 0.0 s:2:23 sum"),
            main -> assertThat(main).isEqualTo("0 0 1.0 0.0 0.0 0.0 (main)"));
  }

  @Test
  void theLastStageIsToldFromTheCodeAroundIt() {
    assertThat(rows("work 1\nx = (put 5 | each (?n => work $n; put $n))\nwork 2"))
        .endsWith(
            "1 1 5.0 0.0 0.0 0.0 s:2:14 each (?n => work $n; put $n)",
            "0 0 3.0 0.0 0.0 0.0 (main)");
  }

  @Test
  void aStageCountsWhatItsInnerPipelinesReadAndWriteForIt() {
    assertThat(rows("(inner) = (each incr | take 3)\nrange 3 | inner | sum"))
        .contains("3 3 0.0 0.0 0.0 0.0 s:2:11 inner", "3 3 0.0 0.0 0.0 0.0 s:1:24 take 3");
  }

  @Test
  void runsOfOneStageAddUp() {
    assertThat(rows("times 3 (=> range 2 | count)"))
        .startsWith("0 6 0.0 0.0 0.0 0.0 s:1:13 range 2", "6 3 0.0 0.0 0.0 0.0 s:1:23 count");
  }

  @Test
  void aCallbacksTimeIsCountedOnce() {
    assertThat(rows("call-back (=> work 7)")).containsExactly("0 0 7.0 0.0 0.0 0.0 (main)");
  }

  @Test
  void aProcessThatIsStillParkedHasItsWait() {
    assertThat(rows("& get < (make-channel)\nput 1 | drain\nwork 4"))
        .contains("0 0 0.0 4.0 0.0 0.0 s:1:3 get < (make-channel)");
  }

  @Test
  void aHotFunctionCountsForItsStage() {
    assertThat(rows("(twice ?x) = mul 2 $x\nrange 20000 | each twice | count"))
        .contains("20000 20000 0.0 0.0 0.0 0.0 s:2:15 each twice");
  }
}
