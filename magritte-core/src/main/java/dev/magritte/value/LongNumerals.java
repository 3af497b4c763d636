package dev.magritte.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads and writes numbers of thousands of digits by halves. Java's own conversions take one long
 * step that nothing can cancel, and its parsing takes quadratic time.
 */
final class LongNumerals {
  /** Java converts this many digits in microseconds. */
  static final int PIECE = 1024;

  /** Ten to the power of one piece, two pieces, four pieces and so on. */
  private final List<BigInteger> powers = new ArrayList<>();

  private LongNumerals() {}

  /** Takes text that spells a number. */
  static BigDecimal parse(String text) {
    int exponentAt = Math.max(text.indexOf('e'), text.indexOf('E'));
    int end = exponentAt < 0 ? text.length() : exponentAt;
    int start = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
    int point = text.indexOf('.');
    String digits = text.substring(start, end).replace(".", "");
    long exponent = exponentAt < 0 ? 0 : Integer.parseInt(text.substring(exponentAt + 1));
    long scale = (point < 0 ? 0 : end - point - 1) - exponent;
    if (scale != (int) scale) {
      throw new NumberFormatException("the exponent is too large");
    }
    BigInteger unscaled = new LongNumerals().read(digits, 0, digits.length());
    return new BigDecimal(text.startsWith("-") ? unscaled.negate() : unscaled, (int) scale);
  }

  /** Does as {@link BigDecimal#toPlainString}, for a number other than zero. */
  static String plain(BigDecimal decimal) {
    StringBuilder text = new StringBuilder();
    new LongNumerals().write(decimal.unscaledValue().abs(), 0, text);
    int scale = decimal.scale();
    if (scale <= 0) {
      text.append("0".repeat(-scale));
    } else {
      text.insert(0, "0".repeat(Math.max(0, scale + 1 - text.length())));
      text.insert(text.length() - scale, '.');
    }
    return (decimal.signum() < 0 ? "-" : "") + text;
  }

  private BigInteger read(String digits, int from, int to) {
    Work.spendOnItems(to - from);
    if (to - from <= PIECE) {
      return new BigInteger(digits.substring(from, to));
    }
    int level = levelBelow(to - from);
    int middle = to - (PIECE << level);
    BigInteger high = read(digits, from, middle).multiply(power(level));
    return high.add(read(digits, middle, to));
  }

  /** Appends a number's digits, after as many zeros as fill {@code width}. */
  private void write(BigInteger number, int width, StringBuilder text) {
    int atLeast = (int) Digits.inBits(number.bitLength());
    Work.spendOnItems(atLeast);
    if (atLeast <= PIECE) {
      String digits = number.toString();
      text.append("0".repeat(Math.max(0, width - digits.length()))).append(digits);
      return;
    }
    int level = levelBelow(atLeast);
    BigInteger[] parts = number.divideAndRemainder(power(level));
    write(parts[0], width - (PIECE << level), text);
    write(parts[1], PIECE << level, text);
  }

  /** Returns the level of the greatest power that has fewer zeros than this. */
  private static int levelBelow(int digits) {
    return 31 - Integer.numberOfLeadingZeros((digits - 1) / PIECE);
  }

  private BigInteger power(int level) {
    for (int next = powers.size(); next <= level; next++) {
      powers.add(next == 0 ? BigInteger.TEN.pow(PIECE) : powers.get(next - 1).pow(2));
      Work.spendOnItems((long) PIECE << next);
    }
    return powers.get(level);
  }
}
