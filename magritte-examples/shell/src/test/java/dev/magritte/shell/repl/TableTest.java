package dev.magritte.shell.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TableTest {
  private final Table table = new Table(List.of("name", "n"));

  @Test
  void repeatsItsHeadingOnlyWhenAColumnGrows() {
    assertThat(add("日本", "10", 80)).containsExactly("name   n", "日本  10");
    assertThat(add("a\nb", "2", 80)).containsExactly("a\\nb   2");
    assertThat(add("longer", "3", 80)).containsExactly("name     n", "longer   3");
  }

  @Test
  void cutsTextButNeverANumber() {
    assertThat(add("abcdefghijklmnop", "1234567890", 21))
        .containsExactly("name                n", "abcdefgh…  1234567890");
    assertThat(add("a", "12345678901234567890", 21)).containsExactly("plain");
  }

  private List<String> add(String name, String number, int width) {
    List<Table.Cell> cells = List.of(new Table.Cell(name, false), new Table.Cell(number, true));
    return table.layOut(List.of(new Table.Row(cells, "plain")), width, heading -> heading);
  }
}
