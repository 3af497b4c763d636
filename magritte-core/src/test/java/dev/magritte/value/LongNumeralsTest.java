package dev.magritte.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class LongNumeralsTest {
  @Property(tries = 150, seed = "1")
  void agreesWithJava(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 20_000) int bits,
      @ForAll @IntRange(max = 4200) int zeros,
      @ForAll @IntRange(min = -50, max = 12_000) int scale) {
    // A run of zeros makes halves that need padding.
    BigInteger digits =
        new BigInteger(bits, new Random(seed))
            .multiply(BigInteger.TEN.pow(zeros))
            .add(BigInteger.ONE);
    BigDecimal number = new BigDecimal(seed < 0 ? digits.negate() : digits, scale);

    assertThat(LongNumerals.plain(number)).isEqualTo(number.toPlainString());
    assertThat(LongNumerals.parse(number.toString())).isEqualTo(number);
    assertThat(LongNumerals.parse(number.toPlainString())).isEqualByComparingTo(number);
  }
}
