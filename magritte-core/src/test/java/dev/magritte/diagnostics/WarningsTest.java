package dev.magritte.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.magritte.Engine;
import dev.magritte.Internals;
import dev.magritte.common.Location;
import dev.magritte.common.MagritteException;
import dev.magritte.common.Source;
import dev.magritte.runtime.Tuning;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WarningsTest {
  private final List<String> places = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(ints = {0, 3, Integer.MAX_VALUE})
  void eachPlaceIsWarnedOfOnceHoweverOftenItRuns(int callsBeforeCompiling) {
    Engine engine =
        Internals.builder(new Tuning(Tuning.DEFAULT.slice(), 0, callsBeforeCompiling))
            .onWarning(warning -> places.add(warning.location().text()))
            .build();
    String script =
        """
        size [a, b]
        repeat 500 '3' | filter (?x => eq 3 $x) | count
        put '9' '10' | sort | filter ne 9 | count
        eq 4 '4' || put 0""";

    for (int run = 0; run < 3; run++) {
      assertThat(engine.eval(script).values()).containsExactly(2L, 0L, 2L, 0L);
    }
    assertThat(places).containsExactly("a,", "eq 3 $x", "sort", "filter ne 9", "eq 4 '4'");
  }

  @Test
  void aHotLoopIsSeldomStoppedToFindItsPlace() {
    Warnings warnings = Warnings.to(warning -> {}, false);
    Location loop = new Location(Source.of("loop; next"), 0, 4);

    assertThat(IntStream.range(0, 100_000).filter(i -> warnings.isWorthPlacing("eq", loop)).count())
        .isBetween(1L, 30L);
    assertThat(warnings.isWorthPlacing("eq", new Location(loop.source(), 6, 10))).isTrue();
  }

  @Test
  void aStrictEngineRefusesEachTime() {
    Engine engine = Engine.builder().strict().onWarning(warning -> places.add("told")).build();

    for (int run = 0; run < 2; run++) {
      MagritteException early =
          catchThrowableOfType(MagritteException.class, () -> engine.compile("put [a, b]"));
      MagritteException late =
          catchThrowableOfType(MagritteException.class, () -> engine.eval("true; eq 1 '1'"));

      assertThat(early.kind()).isEqualTo(MagritteException.Kind.SYNTAX);
      assertThat(late.kind()).isEqualTo(MagritteException.Kind.CRASH);
      assertThat(late.getMessage()).startsWith("<script>:1:7: the number 1 never equals");
    }
    assertThat(places).isEmpty();
  }
}
