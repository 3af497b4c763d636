package dev.magritte.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.Context;
import java.io.IOException;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class BoxOfficeTest {
  @Test
  void sellsOutAndSurvivesABadRequest() throws IOException {
    assertThat(Scripts.run("box-office.mag"))
        .containsExactlyInAnyOrder(
            "[booked A1]",
            "[booked A2]",
            "[booked A3]",
            "sold-out",
            "sold-out",
            "cancelled",
            "[error \"A2 is not booked\"]",
            "1");
  }

  @Test
  void sellsEachSeatOnceAndKeepsItsStateBetweenEvaluations() throws IOException {
    try (Context script = Scripts.load("box-office.mag")) {
      script.eval("office = (serve $seats [(range 200)])");

      assertThat(script.eval("range 150 | fan 20 (_ => nth 1 (office book))").asList(Long.class))
          .containsExactlyInAnyOrderElementsOf(LongStream.range(0, 150).boxed().toList());
      assertThat(script.eval("nth 0 (office dance)").value()).isEqualTo("error");
      assertThat(script.eval("office count").value()).isEqualTo(50L);
    }
  }
}
