package dev.magritte.syntax;

import java.math.BigDecimal;
import java.math.BigInteger;

/** Gives a number token its value. */
final class Numerals {
  private static final int LONG_DIGITS = 18;

  /** The JDK reads digits in quadratic time, so longer runs than this are halved first. */
  private static final int DIRECT_DIGITS = 1000;

  private Numerals() {}

  /** Returns a {@code BigDecimal} if there is a point, else a {@code Long} if that can hold it. */
  static Number parse(Token token, int digitLimit) {
    String text = token.value();
    if (!Characters.isNumber(text)) {
      throw Errors.syntax("'" + text + "' is not a number; make it a string", token.at());
    }
    int sign = text.charAt(0) == '-' ? 1 : 0;
    int point = text.indexOf('.');
    int count = text.length() - sign - (point < 0 ? 0 : 1);
    if (count > digitLimit) {
      throw Errors.limit("number digits", digitLimit, token.at());
    }
    if (point < 0 && count <= LONG_DIGITS) {
      return Long.valueOf(text);
    }
    BigInteger magnitude = integer(text.replace(".", ""), sign, sign + count);
    BigInteger unscaled = sign == 0 ? magnitude : magnitude.negate();
    if (point >= 0) {
      return new BigDecimal(unscaled, text.length() - point - 1);
    }
    return unscaled.bitLength() < Long.SIZE ? Long.valueOf(unscaled.longValue()) : unscaled;
  }

  private static BigInteger integer(String digits, int from, int to) {
    if (to - from <= DIRECT_DIGITS) {
      return new BigInteger(digits.substring(from, to));
    }
    int middle = (from + to) >>> 1;
    BigInteger high = integer(digits, from, middle).multiply(BigInteger.TEN.pow(to - middle));
    return high.add(integer(digits, middle, to));
  }
}
