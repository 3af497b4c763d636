package dev.magritte.value;

import dev.magritte.common.Limits;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** Powers and roots. The size of a power is checked before it is computed. */
final class Powers {
  private Powers() {}

  static Number power(Number base, Number exponent, Limits limits) {
    int baseSign = Numbers.compare(base, 0L);
    int exponentSign = Numbers.compare(exponent, 0L);
    if (baseSign == 0 && exponentSign < 0) {
      throw new Crash("division by zero: cannot raise 0 to " + Printer.brief(exponent));
    }
    boolean isWhole = Numbers.isWhole(exponent);
    if (baseSign < 0 && !isWhole) {
      throw new Crash(
          Printer.brief(base) + " to the power " + Printer.brief(exponent) + " is not real");
    }
    if (!isWhole || base instanceof Double || exponent instanceof Double) {
      return Digits.result(Math.pow(Digits.real(base), Digits.real(exponent)));
    } else if (exponentSign == 0) {
      return 1L;
    } else if (baseSign == 0) {
      return base;
    }
    BigDecimal factor = Digits.decimal(base, limits);
    BigInteger times = Digits.decimal(exponent, limits).toBigInteger();
    if (factor.abs().compareTo(BigDecimal.ONE) == 0) {
      return times.testBit(0) ? base : Numbers.abs(base, limits);
    }
    Digits.require(Math.abs(Digits.log10(factor) * times.doubleValue()) - 1, limits);
    if (exponentSign > 0 && Numbers.isWhole(base) && times.bitLength() < Integer.SIZE) {
      Number whole = Digits.result(factor.toBigInteger().pow(times.intValue()), limits);
      return Digits.isInteger(base) ? whole : Digits.decimal(whole);
    }
    return Digits.result(decimalPower(factor, times, limits), limits);
  }

  static Number sqrt(Number number, Limits limits) {
    int sign = Numbers.compare(number, 0L);
    if (sign < 0) {
      throw new Crash("cannot take the square root of " + Printer.brief(number));
    }
    double real = number.doubleValue();
    if (sign == 0 || number instanceof Double || (Double.isFinite(real) && real > 1e-300)) {
      return Math.sqrt(Digits.real(number));
    }
    // The number is outside the range of a double, and its root may be too.
    BigDecimal near = Digits.decimal(number, limits).round(MathContext.DECIMAL128);
    return Digits.result(near.sqrt(MathContext.DECIMAL128), limits);
  }

  /** Squares and multiplies, with spare digits for the error that each step adds. */
  private static BigDecimal decimalPower(BigDecimal base, BigInteger exponent, Limits limits) {
    BigInteger times = exponent.abs();
    if (times.bitLength() >= Long.SIZE) {
      throw new Crash("the exponent " + Printer.brief(exponent) + " is too large");
    }
    MathContext working = new MathContext(Numbers.PRECISION + 24);
    BigDecimal factor = base.round(working);
    BigDecimal result = BigDecimal.ONE;
    for (int bit = times.bitLength() - 1; bit >= 0; bit--) {
      result = result.multiply(result, working);
      if (times.testBit(bit)) {
        result = result.multiply(factor, working);
      }
      Digits.require(Math.abs((double) result.precision() - result.scale()) - 1, limits);
    }
    return exponent.signum() < 0
        ? BigDecimal.ONE.divide(result, MathContext.DECIMAL128)
        : result.round(MathContext.DECIMAL128);
  }
}
