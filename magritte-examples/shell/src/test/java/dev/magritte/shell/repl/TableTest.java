package dev.magritte.shell.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class TableTest {
  private final Table table = new Table(heading -> heading);

  @Test
  void repeatsItsHeadingOnlyWhenAColumnGrows() {
    assertThat(add("日本", "10", 80)).containsExactly("name   q", "----  --", "日本  10");
    assertThat(add("a\nb", "2", 80)).containsExactly("a\\nb   2");
    assertThat(add("longer", "3", 80)).containsExactly("name     q", "------  --", "longer   3");
  }

  @Test
  void fitsTheScreen() {
    assertThat(add("abcdefghijklmnop", "1234567890", 21)).endsWith("abcdefgh…  1234567890");
    assertThat(add("a", "1", 1)).endsWith("a        …");
  }

  @Test
  void aLongStreamHasOneHeading() {
    List<Map<String, String>> rows = Collections.nCopies(Table.MOST_ROWS, Map.of("a", "x"));

    assertThat(table.add(rows, 80)).hasSize(rows.size() + 2);
    for (int i = 0; i < 3; i++) {
      assertThat(table.add(rows, 80)).hasSameSizeAs(rows).containsOnly("x");
    }
  }

  private List<String> add(String name, String number, int width) {
    return table.add(List.of(new TreeMap<>(Map.of("name", name, "q", number))), width);
  }
}
