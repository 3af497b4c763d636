package dev.magritte.value;

import dev.magritte.common.Limits;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** Converts between the classes that hold a number, and keeps numbers within their limit. */
public final class Digits {
  private static final double DIGITS_PER_BIT = 0.30102999566398120;
  private static final int DOUBLE_DIGITS = 15;
  private static final long PRIME = Integer.MAX_VALUE;

  /** The inverse of ten, modulo the prime. */
  private static final long TENTH = 1_503_238_553;

  private Digits() {}

  static boolean isInteger(Number number) {
    return number instanceof Long || number instanceof BigInteger;
  }

  /** Returns an integer as a {@code Long} if it fits. */
  static Number narrow(BigInteger integer) {
    return integer.bitLength() < Long.SIZE ? Long.valueOf(integer.longValue()) : integer;
  }

  /** Returns what a number of a class that scripts do not compute with holds now. */
  static Number valueOf(Number other) {
    double real = other.doubleValue();
    // Only its text has all its digits, but that may be rounded, or be something else.
    Number spelled = Numerals.parse(String.valueOf(other), Limits.defaults());
    return spelled != null && spelled.doubleValue() == real ? spelled : Double.valueOf(real);
  }

  /** Drops a fraction that is all zeros, so that Java prints a whole number as one. */
  static BigDecimal withoutZeroFraction(BigDecimal decimal) {
    // Most decimals are short and have a fraction, which a double shows at less cost.
    if (decimal.scale() <= 0 || (decimal.precision() <= DOUBLE_DIGITS && hasFraction(decimal))) {
      return decimal;
    }
    return Numbers.isWhole(decimal) ? decimal.setScale(0, RoundingMode.UNNECESSARY) : decimal;
  }

  private static boolean hasFraction(BigDecimal shortDecimal) {
    double real = shortDecimal.doubleValue();
    return real != Math.rint(real);
  }

  /** Takes a {@code Long} or a {@code BigInteger}. */
  static BigInteger integer(Number number, Limits limits) {
    return number instanceof BigInteger big
        ? check(big, limits)
        : BigInteger.valueOf(number.longValue());
  }

  /** Returns a number as a decimal. A double counts as the decimal that it prints as. */
  public static BigDecimal decimal(Number number) {
    if (number instanceof BigDecimal decimal) {
      return decimal;
    } else if (number instanceof BigInteger integer) {
      return new BigDecimal(integer);
    } else if (number instanceof Double) {
      return BigDecimal.valueOf(real(number));
    }
    return BigDecimal.valueOf(number.longValue());
  }

  /** Returns a number as a decimal that is safe to compute with. */
  static BigDecimal decimal(Number number, Limits limits) {
    return check(decimal(number), limits);
  }

  /** Returns a number as a finite double. */
  static double real(Number number) {
    double real = number.doubleValue();
    if (Double.isFinite(real)) {
      return real;
    }
    throw number instanceof Double
        ? Values.expected("a finite number", number)
        : new Crash(Values.describe(number) + " is too large to compute with as a double");
  }

  /** Returns the result of an operation on integers as a script's number. */
  static Number result(BigInteger integer, Limits limits) {
    return narrow(check(integer, limits));
  }

  /**
   * Returns the result of an operation on decimals, in a form that Java prints as 100, not as 1E+2
   * or 100.0.
   */
  static Number result(BigDecimal decimal, Limits limits) {
    if (isShort(decimal, limits)) {
      return hasFraction(decimal) ? decimal : decimal.setScale(0, RoundingMode.UNNECESSARY);
    }
    BigDecimal checked = check(decimal, limits);
    return checked.scale() < 0
        ? checked.setScale(0, RoundingMode.UNNECESSARY)
        : withoutZeroFraction(checked);
  }

  /** Returns the result of an operation on doubles, unless it is NaN or infinite. */
  static Number result(double real) {
    if (Double.isFinite(real)) {
      return real;
    }
    throw new Crash(
        Double.isNaN(real)
            ? "the result is not a real number"
            : "the result is too large for a double");
  }

  /** Returns how many digits a decimal has when it is written without an exponent. */
  static long written(BigDecimal decimal) {
    long scale = decimal.scale();
    return scale > 0 ? Math.max(decimal.precision(), scale + 1) : decimal.precision() - scale;
  }

  /** Returns a lower bound on the digits of an integer of this many bits. */
  static double inBits(long bits) {
    return (double) (bits - 1) * DIGITS_PER_BIT;
  }

  /** Returns about the decimal logarithm of the magnitude of a number other than zero. */
  static double log10(BigDecimal decimal) {
    BigInteger unscaled = decimal.unscaledValue().abs();
    int dropped = Math.max(0, unscaled.bitLength() - Long.SIZE);
    return Math.log10(unscaled.shiftRight(dropped).doubleValue())
        + dropped * DIGITS_PER_BIT
        - decimal.scale();
  }

  static void require(double digits, Limits limits) {
    if (digits > limits.numberDigits()) {
      throw new OverLimit("number digits", limits.numberDigits());
    }
  }

  private static BigInteger check(BigInteger integer, Limits limits) {
    // Every operand and result passes through here, so this counts the work on them.
    Work.spend(integer.bitLength());
    double atLeast = inBits(integer.bitLength());
    require(atLeast, limits);
    if (atLeast + 1 > limits.numberDigits()) {
      // Counting exactly is slow, and matters only this close to the limit.
      require(new BigDecimal(integer).precision(), limits);
    }
    return integer;
  }

  private static BigDecimal check(BigDecimal decimal, Limits limits) {
    return isShort(decimal, limits) ? decimal : checkLong(decimal, limits);
  }

  /** Tells whether a double and the limit have room for all the digits, as for most amounts. */
  private static boolean isShort(BigDecimal decimal, Limits limits) {
    return decimal.scale() >= 0
        && decimal.scale() <= DOUBLE_DIGITS
        && decimal.precision() <= DOUBLE_DIGITS
        && limits.numberDigits() > DOUBLE_DIGITS;
  }

  private static BigDecimal checkLong(BigDecimal decimal, Limits limits) {
    if (decimal.signum() == 0 && (decimal.scale() < 0 || decimal.scale() > Numbers.PRECISION)) {
      return BigDecimal.ZERO;
    }
    long digits = written(decimal);
    require((double) digits, limits);
    Work.spend(4 * digits);
    return decimal;
  }

  /** Returns the number modulo a prime, which is the same whichever class holds it. */
  static int hash(Number number) {
    if (number instanceof Long whole) {
      return (int) Math.floorMod(whole.longValue(), PRIME);
    } else if (number instanceof Double real && !Double.isFinite(real)) {
      return real.hashCode();
    }
    BigDecimal decimal = decimal(number);
    BigInteger unscaled = decimal.unscaledValue();
    Work.spend(unscaled.bitLength());
    long hash = unscaled.mod(BigInteger.valueOf(PRIME)).longValue();
    long factor = decimal.scale() > 0 ? TENTH : 10;
    for (long times = Math.abs((long) decimal.scale()); times > 0; times >>= 1) {
      if ((times & 1) == 1) {
        hash = hash * factor % PRIME;
      }
      factor = factor * factor % PRIME;
    }
    return (int) hash;
  }
}
