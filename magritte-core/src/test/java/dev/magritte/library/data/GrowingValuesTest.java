package dev.magritte.library.data;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ForwardingList;
import dev.magritte.Engine;
import dev.magritte.common.Limits;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Loops that once took quadratic time fit a step limit that is linear in their length. */
@Timeout(60)
class GrowingValuesTest {
  private static final int ROUNDS = 20_000;

  private static Object run(String script, Object value) {
    Limits linear = Limits.defaults().withSteps(40L * ROUNDS);
    Engine engine = Engine.builder().limits(linear).value("n", ROUNDS).value("v", value).build();
    return engine.eval(script).as(Object.class);
  }

  @Test
  void keysAreAppendedWithoutCopying() {
    String script =
        "e = {}; range $n | each (?i => one = {}; $one!$i = $i; %e = (append $one $e)); put (size $e) $e!77";
    assertThat(run(script, 0)).isEqualTo(List.of((long) ROUNDS, 77L));
  }

  @Test
  void environmentsThatShareTheirKeysStayApart() {
    String script =
        """
        e = {}; range 40 | each (?i => $e!$i = $i)
        base = (append { x = 0 } $e)
        a = (append { a = 1 } $base); b = (append { b = 2 } $base); c = (append { x = 9 } $a)
        $a!0 = changed; $base!late = 3
        put (bool has a $base) (bool has a $b) (bool has late $a) $base!0 $c!0 $a!x $c!x $b!b
        """;
    assertThat(run(script, 0)).isEqualTo(List.of(false, false, false, 0L, 0L, 0L, 9L, 2L));
  }

  @Test
  void wideTextIsNotScannedForEachCharacter() {
    String script =
        "range (size $v) | each (?i => size $v > $null; nth $i $v) | collect | each join ''";
    for (String text : List.of("€a".repeat(ROUNDS / 2), "😀ab€".repeat(ROUNDS / 4))) {
      assertThat(run(script, text)).isEqualTo(text);
    }
    assertThat(run("slice -3 9999 $v", "😀".repeat(640))).isEqualTo("😀😀😀");
  }

  @Test
  void aLinkedListIsWrittenWithoutIndexing() {
    List<Integer> list =
        new ForwardingList<>() {
          @Override
          protected List<Integer> delegate() {
            return List.of(1, 2);
          }

          @Override
          public Integer get(int index) {
            throw new UnsupportedOperationException();
          }
        };
    assertThat(run("repr $v", list)).isEqualTo("[1 2]");
  }
}
