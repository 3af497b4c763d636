package dev.magritte.jit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.Internals;
import dev.magritte.common.Limits;
import dev.magritte.common.MagritteException;
import dev.magritte.runtime.Tuning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A substitution whose values compiled code gathers meets the limits as a collector does. */
class GatheredLimitsTest {
  private static final int SOON = 2;
  private static final int NEVER = Integer.MAX_VALUE;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(g) = (put 1; put a b c)\n(f _) = len [(g)]",
        "(g) = (put 1; put 2)\n(f _) = len [(g && put 3)]",
        "(g) = (range 3 | each incr; put 4)\n(f _) = len [(g)]",
        "(g) = (range 3 | each incr)\n(f _) = len [(g; put 4)]"
      })
  void itTakesTheSameSteps(String definitions) {
    String script = definitions + "\nrange 40 | each f | sum";

    assertThat(leastSteps(script, SOON)).isEqualTo(leastSteps(script, NEVER));
  }

  @Test
  void oneValueTooManyFailsWhereItIsOutput() {
    String script = growing("put 4", "put (g $n)");
    Limits limits = Limits.defaults().withCollectionSize(4);

    assertThat(outcome(script, SOON, limits))
        .startsWith("LIMIT")
        .isEqualTo(outcome(script, NEVER, limits));
  }

  @Test
  void severalLastValuesCountTowardTheSize() {
    String script = growing("put 4 5", "try (=> x = (g $n))");
    Limits limits = Limits.defaults().withCollectionSize(5);

    assertThat(outcome(script, SOON, limits)).startsWith("LIMIT");
  }

  private static String growing(String last, String use) {
    return """
        (g 0) = %s
        (g ?n) = (put $n; g (decr $n))
        (f ?n) = %s
        times 60 f 2 > $null
        f 4
        """
        .formatted(last, use);
  }

  private static int leastSteps(String script, int compileAfter) {
    int low = 1;
    int high = 512;
    while (low < high) {
      int middle = (low + high) / 2;
      if (outcome(script, compileAfter, Limits.defaults().withSteps(middle)).startsWith("LIMIT")) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    assertThat(outcome(script, compileAfter, Limits.defaults().withSteps(low))).startsWith("[");
    return low;
  }

  private static String outcome(String script, int compileAfter, Limits limits) {
    Tuning tuning = new Tuning(Tuning.DEFAULT.slice(), 0, compileAfter);
    try {
      return Internals.builder(tuning).limits(limits).build().eval(script).values().toString();
    } catch (MagritteException failure) {
      return failure.kind() + " " + failure.getMessage();
    }
  }
}
