package dev.magritte.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.common.Limits;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.List;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class NumbersTest {
  private static final Limits LIMITS = Limits.defaults();

  @Property(seed = "1", tries = 500)
  void integersAreExact(@ForAll long a, @ForAll long b) {
    BigInteger x = BigInteger.valueOf(a);
    BigInteger y = BigInteger.valueOf(b);

    assertThat(Numbers.add(a, b, LIMITS)).isEqualTo(Values.fromJava(x.add(y)));
    assertThat(Numbers.subtract(a, b, LIMITS)).isEqualTo(Values.fromJava(x.subtract(y)));
    assertThat(Numbers.multiply(a, b, LIMITS)).isEqualTo(Values.fromJava(x.multiply(y)));
    assertThat(Numbers.abs(a, LIMITS)).isEqualTo(Values.fromJava(x.abs()));
  }

  @Property(seed = "1", tries = 500)
  void divisionAgreesWithBigDecimal(@ForAll long a, @ForAll long b) {
    Assume.that(b != 0);
    BigDecimal expected =
        BigDecimal.valueOf(a).divide(BigDecimal.valueOf(b), MathContext.DECIMAL128);

    assertThat(Numbers.compare(Numbers.divide(a, b, LIMITS), expected)).isZero();
    assertThat(Numbers.divide(Numbers.multiply(a, b, LIMITS), b, LIMITS)).isEqualTo(a);
    assertDivides(a, b);
    assertDivides(Numbers.multiply(a, a, LIMITS), b);
    assertDivides(BigDecimal.valueOf(a, 2), BigDecimal.valueOf(b, 3));
  }

  @Test
  void decimalsKeep34Digits() {
    assertThat(text(Numbers.add("0.1", "0.2", LIMITS))).isEqualTo("0.3");
    assertThat(text(Numbers.divide(2L, 3L, LIMITS))).isEqualTo("0." + "6".repeat(33) + "7");
    assertThat(Numbers.divide(50L, "0.5", LIMITS)).hasToString("100");
  }

  @Test
  void aWholeDecimalIsAsExactAsAnInteger() {
    BigInteger big = BigInteger.TEN.pow(50).add(BigInteger.ONE);

    assertThat(text(Numbers.multiply(big, "1.0", LIMITS))).isEqualTo(big.toString());
    assertThat(text(Numbers.divide(big, "1.0", LIMITS))).isEqualTo(big.toString());
    assertThat(text(Numbers.power("2.0", 200L, LIMITS))).isEqualTo(text(BigInteger.TWO.pow(200)));
  }

  @Test
  void aDoubleStaysADouble() {
    assertThat(Numbers.add(0.1, "0.2", LIMITS)).isEqualTo(0.1 + 0.2);
    assertThat(Numbers.sqrt(9L, LIMITS)).isEqualTo(3.0);
    assertThat(Numbers.round(2.675, 2, LIMITS)).isEqualTo(2.68);
    assertThat(Numbers.modulo(-0.5, 2L, LIMITS)).isEqualTo(1.5);
  }

  @Test
  void raisesToPowers() {
    assertThat(Numbers.power(0L, 0L, LIMITS)).isEqualTo(1L);
    assertThat(text(Numbers.power(2L, -3L, LIMITS))).isEqualTo("0.125");
    assertThat(text(Numbers.power("-1.1", 3L, LIMITS))).isEqualTo("-1.331");
    assertThat(Numbers.power(4L, "0.5", LIMITS)).isEqualTo(2.0);
    assertThat(Numbers.power(-1L, BigInteger.TEN.pow(40), LIMITS)).isEqualTo(1L);
    assertThat(text(Numbers.power("1.000000000001", 1_000_000_000_000L, LIMITS)))
        .startsWith("2.718281828457686");
    assertThat(text(Numbers.sqrt(BigInteger.TEN.pow(800), LIMITS)))
        .isEqualTo("1" + "0".repeat(400));
  }

  @Test
  void roundsHalvesAwayFromZero() {
    assertThat(Numbers.round("2.5", 0, LIMITS)).isEqualTo(3L);
    assertThat(Numbers.round("-2.5", 0, LIMITS)).isEqualTo(-3L);
    assertThat(Numbers.round(950L, -3, LIMITS)).isEqualTo(1000L);
    assertThat(Numbers.round(950L, Long.MIN_VALUE, LIMITS)).isEqualTo(0L);
    assertThat(text(Numbers.round("0.5", Long.MAX_VALUE, LIMITS))).isEqualTo("0.5");
    assertThat(Numbers.floor("-0.001", LIMITS)).isEqualTo(-1L);
    assertThat(Numbers.ceil(0.001, LIMITS)).isEqualTo(1L);
  }

  @Test
  void countsRoundDown() {
    assertThat(
            List.of(
                "2.9",
                -0.5,
                1e300,
                new BigDecimal("1e-1000000000"),
                new BigDecimal("-1e999999999")))
        .map(Numbers::count)
        .containsExactly(2L, -1L, Long.MAX_VALUE, 0L, Long.MIN_VALUE);
  }

  @Test
  void readsNumbersFromText() {
    assertThat(List.of("007", "+5", "-.5", "1.5E3", "12345678901234567890"))
        .map(spelled -> text(Numbers.of(spelled)))
        .containsExactly("7", "5", "-0.5", "1500", "12345678901234567890");
    for (String text : List.of("", "-", ".", "1.", "1e", "e1", " 1", "1,5", "0x1", "NaN", "٣")) {
      assertThatThrownBy(() -> Numbers.of(text)).hasMessageStartingWith("expected a number");
    }
  }

  @Test
  void neverMakesNaNOrInfinity() {
    assertCrash(() -> Numbers.divide(1.0, 0.0, LIMITS), "division by zero");
    assertCrash(() -> Numbers.modulo(1L, 0L, LIMITS), "division by zero");
    assertCrash(() -> Numbers.quotient(1L, "0.0", LIMITS), "division by zero");
    assertCrash(() -> Numbers.power(0L, -1L, LIMITS), "division by zero");
    assertCrash(() -> Numbers.multiply(1e308, 10L, LIMITS), "too large");
    assertCrash(() -> Numbers.divide(1.0, BigInteger.TEN.pow(400), LIMITS), "too large");
    assertCrash(() -> Numbers.sqrt(-1L, LIMITS), "square root of -1");
    assertCrash(() -> Numbers.power(-8L, "0.5", LIMITS), "not real");
    assertCrash(() -> Numbers.add(Double.NaN, 1L, LIMITS), "finite");
  }

  @Test
  void refusesHugeWorkBeforeDoingIt() {
    BigDecimal huge = new BigDecimal("1e1000000000");
    BigDecimal tiny = new BigDecimal("1e-1000000000");
    List<ThrowingCallable> attempts =
        List.of(
            () -> Numbers.power(9L, 999_999_999L, LIMITS),
            () -> Numbers.power("0.5", BigInteger.TEN.pow(400), LIMITS),
            () -> Numbers.power(2L, huge, LIMITS),
            () -> Numbers.add(huge, 1L, LIMITS),
            () -> Numbers.modulo(huge, 7L, LIMITS),
            () -> Numbers.quotient(1L, tiny, LIMITS),
            () -> Numbers.floor(tiny, LIMITS),
            () -> Numbers.of("9".repeat(5_000_000)),
            () -> Numbers.of("1e99999999999"));
    for (ThrowingCallable attempt : attempts) {
      assertThatThrownBy(attempt)
          .isInstanceOf(OverLimit.class)
          .hasMessageContaining("number digits");
    }
  }

  @Test
  void theDigitLimitIsExact() {
    Limits thirty = LIMITS.withNumberDigits(30);

    assertThat(text(Numbers.add("9".repeat(29) + "8", 1L, thirty))).isEqualTo("9".repeat(30));
    assertThat(text(Numbers.power(10L, 29L, thirty))).hasSize(30);
    assertCrash(() -> Numbers.add("9".repeat(30), 1L, thirty), "number digits");
    assertCrash(() -> Numbers.power(10L, 30L, thirty), "number digits");
  }

  private static void assertDivides(Object dividend, Object divisor) {
    Number rest = Numbers.modulo(dividend, divisor, LIMITS);
    Number whole = Numbers.multiply(Numbers.quotient(dividend, divisor, LIMITS), divisor, LIMITS);

    assertThat(Numbers.compare(Numbers.add(whole, rest, LIMITS), dividend)).isZero();
    assertThat(Numbers.compare(rest, 0L)).isIn(0, Numbers.compare(divisor, 0L));
  }

  private static void assertCrash(ThrowingCallable attempt, String reason) {
    assertThatThrownBy(attempt).isInstanceOf(Crash.class).hasMessageContaining(reason);
  }

  private static String text(Object number) {
    return Printer.print(number, LIMITS);
  }
}
