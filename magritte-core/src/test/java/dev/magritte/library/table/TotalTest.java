package dev.magritte.library.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.common.Limits;
import dev.magritte.value.Numbers;
import dev.magritte.value.Printer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TotalTest {
  private static final Limits LIMITS = Limits.defaults();

  @Test
  void itAddsAsSumDoes() {
    Random random = new Random(1);
    for (int round = 0; round < 2000; round++) {
      Total total = new Total();
      Number sum = 0L;
      List<Object> terms = new ArrayList<>();
      while (terms.size() < 12) {
        Object term = term(random);
        terms.add(term);
        total.add(term, LIMITS);
        sum = Numbers.add(sum, term, LIMITS);
        assertThat(Printer.display(total.value(LIMITS)))
            .as("%s", terms)
            .isEqualTo(Printer.display(sum));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-", ".", "-.", "1.", "1.2.3", "1-", "--1", " 1", "1,5", "١"})
  void itRefusesWhatSumDoes(String text) {
    assertThatThrownBy(() -> new Total().add(text, LIMITS))
        .hasMessageContaining("expected a number");
  }

  private static Object term(Random random) {
    long digits = random.nextLong() >> random.nextInt(random.nextInt(4) == 0 ? 12 : 0, 64);
    return switch (random.nextInt(30)) {
      case 0 -> digits;
      case 1 -> random.nextDouble();
      case 2 -> digits + "e-3";
      case 3 -> "-." + random.nextInt(1000);
      case 4 -> "00" + random.nextInt(1000);
      default -> BigDecimal.valueOf(digits >> 8, random.nextInt(5)).toPlainString();
    };
  }
}
