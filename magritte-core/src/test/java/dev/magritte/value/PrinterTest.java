package dev.magritte.value;

import static dev.magritte.value.Samples.doubled;
import static dev.magritte.value.Samples.environment;
import static dev.magritte.value.Samples.nested;
import static dev.magritte.value.Samples.ring;
import static dev.magritte.value.Samples.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.common.Limits;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PrinterTest {
  @Test
  void printsContainers() {
    assertThat(print("b c")).isEqualTo("b c");
    assertThat(print(vector("a", "b c", "1", 1, true, null, new int[] {2}, vector())))
        .isEqualTo("[a \"b c\" \"1\" 1 true nil [2] []]");
    assertThat(print(environment("g", environment(), "a=b", "c=d", "unit price", 2)))
        .isEqualTo("{ g = {}; \"a=b\" = c=d; \"unit price\" = 2 }");
  }

  @Test
  void printsNumbersWithoutExponentOrTrailingZeros() {
    assertThat(print(vector(1e21, 1.5e-7, -0.0, 100.0, new BigDecimal("1.50E+3"), 2.50)))
        .isEqualTo("[1000000000000000000000 0.00000015 0 100 1500 2.5]");
  }

  @Test
  void quotesWhatIsNoBareword() {
    assertThat(List.of("007", "1.2.3", "1.", "-", "eof?", "a@b.org", "+%Y", "a#b", "größe", "😀"))
        .allSatisfy(word -> assertThat(print(vector(word))).isEqualTo("[" + word + "]"));
    assertThat(
            List.of(
                "", "-1.5", "#a", "%a", "?a", "@a", "$a", "a$b", "...a", "*.txt", "=", "=>", "a!",
                "it's", "“a”", "a;b"))
        .allSatisfy(word -> assertThat(print(vector(word))).isEqualTo("[\"" + word + "\"]"));
  }

  @Test
  void escapesWhatCannotBeSeen() {
    assertThat(Printer.brief("\"\\\n\t\r\0\u00a0\u200b\ud800"))
        .isEqualTo("\"\\\"\\\\\\n\\t\\r\\u0000\\u00a0\\u200b\\ud800\"");
  }

  @Test
  void marksCyclesButNotRepeats() {
    List<Object> list = new ArrayList<>(List.of(1));
    list.add(list);
    Environment twice = environment("a", 1);

    assertThat(print(list)).isEqualTo("[1 [...]]");
    assertThat(print(ring("a"))).isEqualTo("{ tag = a; next = {...} }");
    assertThat(print(vector(twice, twice))).isEqualTo("[{ a = 1 } { a = 1 }]");
  }

  @Test
  void printsAMillionLevels() {
    assertThat(nested(1_000_000, "x").toString())
        .isEqualTo("[".repeat(1_000_000) + "x" + "]".repeat(1_000_000));
  }

  @Test
  void stopsAtTheStringLength() {
    Limits five = Limits.defaults().withStringLength(5);

    assertThat(Printer.print(vector("abc"), five)).isEqualTo("[abc]");
    assertThat(List.of(vector("abcd"), doubled(60, "x"), new BigDecimal("1e1000000000")))
        .allSatisfy(
            value ->
                assertThatThrownBy(() -> Printer.print(value, five))
                    .isInstanceOf(OverLimit.class)
                    .hasMessageContaining("string length"));
  }

  @Test
  void aBriefTextIsShortAndNeverFails() {
    Object broken =
        new Object() {
          @Override
          public String toString() {
            throw new IllegalStateException("closed");
          }
        };

    assertThat(Printer.brief(doubled(60, "x"))).hasSize(83).endsWith("...");
    assertThat(Printer.brief("x" + "😀".repeat(100))).endsWith("😀...");
    assertThat(Printer.brief(new BigDecimal("1e1000000000"))).isEqualTo("1E+1000000000");
    assertThat(Printer.brief(broken)).contains("PrinterTest");
    assertThatThrownBy(() -> print(broken)).isInstanceOf(Crash.class).hasRootCauseMessage("closed");
  }

  private static String print(Object value) {
    return Printer.print(value, Limits.defaults());
  }
}
