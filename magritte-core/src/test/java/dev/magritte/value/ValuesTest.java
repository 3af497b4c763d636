package dev.magritte.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ValuesTest {
  @Test
  void normalisesJavaScalars() {
    assertThat(List.of(7, (short) 7, (byte) 7, BigInteger.valueOf(7)))
        .allSatisfy(seven -> assertThat(Values.fromJava(seven)).isEqualTo(7L));
    assertThat(Values.fromJava(0.1f)).isEqualTo(0.1);
    assertThat(Values.fromJava('x')).isEqualTo("x");
    assertThat(Values.fromJava(BigInteger.TWO.pow(63))).isEqualTo(BigInteger.TWO.pow(63));
    assertThat(Values.fromJava(BigInteger.TWO.pow(63).negate())).isEqualTo(Long.MIN_VALUE);
  }

  @Test
  void nullIsNil() {
    assertThat(Values.fromJava(null)).isSameAs(Nil.NIL);
    assertThat(Values.toJava(Nil.NIL)).isNull();
  }

  @Test
  void namesTypes() {
    assertThat(List.of("1", 1L, true, Nil.NIL, new int[0], List.of(), Map.of(), LocalDate.MIN))
        .map(Values::typeName)
        .containsExactly(
            "string", "number", "boolean", "nil", "vector", "vector", "environment", "object");
  }
}
