package dev.magritte.value;

import static dev.magritte.value.Samples.doubled;
import static dev.magritte.value.Samples.nested;
import static dev.magritte.value.Samples.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class OrderingTest {
  @Test
  void ordersValuesOfOneKind() {
    assertAscending(
        Double.NEGATIVE_INFINITY,
        BigInteger.TEN.pow(30).negate(),
        -1L,
        0.1,
        new BigDecimal("0.10000000000000000001"),
        Long.MAX_VALUE,
        new BigDecimal("1e1000000000"),
        Double.POSITIVE_INFINITY);
    assertAscending("", "10", "9", "Z", "a", "ab", "\ufffd", "😀");
    assertAscending(false, true);
    assertAscending(LocalDate.of(2023, 12, 31), LocalDate.of(2024, 1, 1));
    assertAscending(vector(), vector(1), List.of(1, "a"), vector(1, "b"), new int[] {2});
  }

  @Test
  void refusesValuesWithoutAnOrder() {
    assertThatThrownBy(() -> Ordering.compare(vector(1), vector("1")))
        .hasMessage(
            "cannot order the number 1 and the string \"1\"; convert strings with 'number'");
    assertThatThrownBy(() -> Ordering.compare(Nil.NIL, Nil.NIL)).isInstanceOf(Crash.class);
    assertThatThrownBy(() -> Ordering.compare(Double.NaN, 1L)).hasMessageContaining("NaN");
  }

  @Test
  void survivesDeepSharedAndCyclicValues() {
    assertThat(Ordering.compare(nested(1_000_000, 1L), nested(1_000_000, 2L))).isNegative();
    assertAscending(vector(doubled(200, "x"), 1), vector(doubled(200, "x"), 2));

    List<Object> cyclic = new ArrayList<>();
    cyclic.add(cyclic);
    assertThat(Ordering.compare(cyclic, Vector.of(cyclic))).isZero();
  }

  private static void assertAscending(Object... values) {
    for (int i = 0; i < values.length; i++) {
      for (int j = 0; j < values.length; j++) {
        assertThat(Integer.signum(Ordering.compare(values[i], values[j])))
            .as("positions %d and %d", i, j)
            .isEqualTo(Integer.compare(i, j));
      }
    }
  }
}
