package dev.magritte.library.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.Engine;
import dev.magritte.common.Limits;
import dev.magritte.common.MagritteException;
import dev.magritte.library.support.TextSearch;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

/** What script cases cannot show: a host's values, and limits other than the defaults. */
class ValueCommandsTest {
  private final Engine host =
      Engine.builder()
          .value("list", List.of(1, 2, 3))
          .value("array", new char[] {'a', 'b'})
          .value("map", Map.of("n", 1))
          .value("day", DayOfWeek.MONDAY)
          .value("dates", List.of(LocalDate.of(2024, 1, 31), LocalDate.of(2024, 2, 1)))
          .build();

  @Test
  void hostCollectionsWorkAsVectorsAndEnvironments() {
    assertThat(host.eval("nth -1 $list; slice 1 9 $list; append c $array; join - $list").values())
        .containsExactly(3L, List.of(2L, 3L), List.of("a", "b", "c"), "1-2-3");
    assertThat(host.eval("size $map; keys $map; field n $map; bool contains 1.0 $map").values())
        .containsExactly(1L, "n", 1L, true);
  }

  @Test
  void hostObjectsCompareAndEnumsAreText() {
    assertThat(host.eval("bool gt ...$dates; lower $day").values()).containsExactly(true, "monday");
  }

  @Test
  void textStopsAtTheStringLength() {
    Limits four = Limits.defaults().withStringLength(4);

    assertThat(eval("str ab cd; join - [a bc]; replace a xy aa; upper ßß", four))
        .containsExactly("abcd", "a-bc", "xyxy", "SSSS");
    assertOver(four, "string length", "str ab cde", "str a b cde", "append ab cde");
    assertOver(four, "string length", "join - [a b c]", "replace a xy aab", "upper ßßa");
  }

  @Test
  void collectionsStopAtTheirSize() {
    Limits three = Limits.defaults().withCollectionSize(3);

    assertThat(eval("size (split , a,b,c); size (append c [a b])", three)).containsExactly(3L, 3L);
    assertOver(three, "collection size", "split , a,b,c,d", "words 'a b c d' > $null");
    assertOver(three, "collection size", "append d [a b c]", "append {a=1;b=2} {c=3;d=4}");
    assertOver(Limits.defaults().withMemory(100_000), "memory", "split '' " + "x".repeat(10_000));
  }

  @Property(seed = "1", tries = 300)
  void aLongNeedleIsFoundWhereJavaFindsIt(
      @ForAll @CharRange(from = 'a', to = 'b') @StringLength(min = 1, max = 4) String unit,
      @ForAll @CharRange(from = 'a', to = 'b') @StringLength(max = 3) String end,
      @ForAll @CharRange(from = 'a', to = 'b') @StringLength(max = 3) String gap) {
    String needle = unit.repeat(33) + end;
    String text = unit.repeat(20) + gap + unit.repeat(40) + gap + unit.repeat(35) + end;

    assertThat(new TextSearch(needle).indexIn(text, 1)).isEqualTo(text.indexOf(needle, 1));
  }

  private static void assertOver(Limits limits, String limit, String... scripts) {
    for (String script : scripts) {
      assertThatThrownBy(() -> eval(script, limits), "%s", script)
          .isInstanceOf(MagritteException.class)
          .hasMessageContaining(limit + " limit");
    }
  }

  private static List<Object> eval(String script, Limits limits) {
    return Engine.builder().limits(limits).build().eval(script).values();
  }
}
