package dev.magritte.runtime.stage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.Engine;
import dev.magritte.VirtualClock;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UndeliveredTest {
  private final BlockingQueue<Object> queue = new LinkedBlockingQueue<>(List.of(3, 1, 2, 5, 4));
  private final List<String> reported = new ArrayList<>();
  private final Engine engine =
      Engine.builder()
          .clock(VirtualClock.automatic())
          .source("queue", queue)
          .onUndelivered(
              (value, at) -> reported.add(value + "@" + Objects.requireNonNull(at).text()))
          .build();

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          buffer 9 < $queue | (sleep 1; take 3)                 # 5@buffer 9, 4@buffer 9
          each mul 10 < $queue | (sleep 1; take 1)              # 1@each mul 10
          timeout 1 chunk 3 < $queue                            # 5@chunk 3, 4@chunk 3
          take 4 < $queue | sort | take 2                       # 3@sort, 5@sort
          take 2 < $queue | collect | (sleep 1; true)           # 3@collect, 1@collect
          timeout 1 window 6 < $queue > $null                   # 3@window 6, 1@window 6, 2@window 6, 5@window 6, 4@window 6
          timeout 1 window 2 < $queue > $null                   # ''
          timeout 1 last < $queue                               # 4@last
          timeout 1 sum < $queue                                # ''
          take-while ne 2 < $queue                              # ''
          try each (3 => true; 1 => crash no) < $queue          # 1@each (3 => true; 1 => crash no)
          put 1 "[2," "3]" | from-json | (get; sleep 1)         # [2,@from-json, 3]@from-json
          put 1 | each (_ => range 9 | buffer 4 | take 1)       # ''
          put 1 | each (_ => take 2 < $queue | buffer 4 | (sleep 1; take 1)) # 1@buffer 4
          """)
  void aStageReportsWhatItTookAndDidNotPassOn(String script, String expected) {
    engine.eval(script);

    assertThat(String.join(", ", reported).replaceAll("timeout 1 |try ", "")).isEqualTo(expected);
  }

  @Test
  void closingAStreamReportsTheValueThatWasOnItsWay() {
    try (Stream<Object> values = engine.compile("buffer 9 < $queue | each incr").stream()) {
      assertThat(values.limit(2)).containsExactly(4L, 2L);
    }

    assertThat(Stream.concat(reported.stream(), queue.stream().map(Object::toString)))
        .map(text -> text.substring(0, 1))
        .containsExactlyInAnyOrder("2", "5", "4");
  }

  @Test
  void aValueThatTheSinkRefusesIsReported() {
    Engine refusing =
        Engine.builder()
            .sink("numbers", Integer.class, number -> {})
            .onUndelivered((value, at) -> reported.add(String.valueOf(value)))
            .build();

    assertThatThrownBy(() -> refusing.eval("put 1 x | drain > $numbers"))
        .hasMessageContaining("could not write to $numbers");
    assertThat(reported).containsExactly("x");
  }

  @Test
  void aHandlerThatThrowsStillGetsTheOtherValues() {
    Engine throwing =
        Engine.builder()
            .clock(VirtualClock.automatic())
            .onUndelivered(
                (value, at) -> {
                  reported.add(String.valueOf(value));
                  throw new IllegalStateException("full");
                })
            .build();

    assertThat(throwing.eval("range 3 | buffer 5 | (sleep 1; take 1)").values())
        .containsExactly(0L);
    assertThat(reported).containsExactly("1", "2");
  }
}
