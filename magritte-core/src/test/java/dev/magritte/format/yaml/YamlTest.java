package dev.magritte.format.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.Engine;
import dev.magritte.common.Limits;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class YamlTest {
  public record Delivery(DayOfWeek day, LocalDate date, BigDecimal price, List<Integer> doors) {}

  @Test
  void anyStringComesBackAsItWasWritten() {
    List<String> pieces =
        List.of(
            "\n", "\n", " ", "\r", "\t", "---", "...", "#", ":", "-", "'", "\"", "1", ".", "e",
            "0x", "null", "<<", "a", "é", "😀", "\u0085", "\uFEFF", "\0", "%", "|", "*", "\\");
    Random random = new Random(12);
    List<Object> values = new ArrayList<>();
    for (int i = 0; i < Integer.getInteger("rounds", 300); i++) {
      StringBuilder built = new StringBuilder();
      random.ints(random.nextInt(5), 0, pieces.size()).forEach(n -> built.append(pieces.get(n)));
      String text = built.toString();
      values.addAll(List.of(text, Map.of(text, List.of(text))));
    }
    Engine engine = Engine.builder().value("values", values).build();
    List<Object> read = engine.eval("for $values | to-yaml | from-yaml").values();
    for (int i = 0; i < values.size(); i++) {
      assertThat(read.get(i)).isEqualTo(values.get(i));
    }
  }

  @Test
  void halfOfACharacterIsRefused() {
    assertThatThrownBy(() -> YamlText.of("\ud83d ", Limits.defaults()))
        .hasMessageContaining("half of a character");
  }

  @Test
  void aHostsObjectIsWrittenAsJsonWouldWriteIt() {
    Delivery delivery =
        new Delivery(DayOfWeek.MONDAY, LocalDate.of(2024, 1, 1), new BigDecimal("2.5"), List.of(4));
    assertThat(Engine.builder().value("d", delivery).build().eval("put $d | to-yaml").values())
        .containsExactly("day: MONDAY", "date: '2024-01-01'", "price: 2.5", "doors:", "  - 4");
  }

  @Test
  void aLongTextOfWideCharactersIsRead() {
    String text = "x" + "😀".repeat(200_000);
    assertThat(read(Limits.defaults(), text)).containsExactly(text);
  }

  @Test
  void aliasesThatExplodeAreRefusedEvenWithNoLimits() {
    StringBuilder yaml = new StringBuilder("a0: &a0 [x]\n");
    for (int i = 1; i < 30; i++) {
      yaml.append("a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ",").repeat(9) + "]\n");
    }
    assertThatThrownBy(() -> read(Limits.none(), yaml)).hasMessageContaining("memory limit");
    assertThatThrownBy(() -> read(Limits.defaults().withSteps(5000), yaml))
        .hasMessageContaining("step limit");
  }

  @Test
  void nestingIsBoundedThroughAliasesToo() {
    String deep = "[".repeat(600) + "%s" + "]".repeat(600);
    String yaml = "- &a " + deep.formatted("") + "\n- " + deep.formatted("*a");
    assertThatThrownBy(() -> read(Limits.defaults(), yaml))
        .hasMessageContaining("<input>:2: the YAML is nested more than 1000 deep");
  }

  private static List<Object> read(Limits limits, CharSequence yaml) {
    Engine engine = Engine.builder().limits(limits).value("yaml", yaml.toString()).build();
    return engine.eval("put $yaml | from-yaml").values();
  }
}
