package dev.magritte.value;

import dev.magritte.common.Limits;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/**
 * Arithmetic on a script's one number type. Integers are exact, decimals keep 34 digits, and a
 * double makes the result a double. An operand may be a string that spells a number.
 *
 * <p>Operands come in the order of mathematics: {@code subtract(a, b)} is a - b. The methods here
 * hold only the case of two longs, so that they inline; {@link Arithmetic} has the rest.
 */
public final class Numbers {
  /** The significant digits of a computed decimal. */
  static final int PRECISION = 34;

  private Numbers() {}

  /** Tells whether a value is a number, which a string never is. */
  public static boolean is(Object value) {
    return value instanceof Long
        || value instanceof Double
        || value instanceof BigDecimal
        || value instanceof BigInteger;
  }

  /** Returns a number itself, or the one that a string spells within the default limits. */
  public static Number of(Object value) {
    return is(value) ? (Number) value : of(value, Limits.defaults());
  }

  /** Returns a number itself, or the one that a string spells. */
  public static Number of(Object value, Limits limits) {
    return is(value) ? (Number) value : ofOther(value, limits);
  }

  private static Number ofOther(Object given, Limits limits) {
    Object value = Values.read(given);
    if (is(value)) {
      return (Number) value;
    }
    Number spelled = value instanceof String text ? Numerals.parse(text, limits) : null;
    if (spelled == null) {
      throw notANumber(value);
    }
    return spelled;
  }

  private static Crash notANumber(Object value) {
    Crash plain = Values.expected("a number", value);
    // A quoted CSV field stays text, so this is where its user learns of the options.
    return value instanceof String text && text.length() < 64 && text.matches("-?[0-9.]+,[0-9.,]+")
        ? new Crash(
            plain.reason()
                + "; from-csv reads such numbers with { decimal = , } or { thousands = , }")
        : plain;
  }

  /** Rounds a count or an index down. Past the range of a long it gives that range's end. */
  public static long count(Object value) {
    if (value instanceof Long whole) {
      return whole;
    }
    BigDecimal decimal = Digits.decimal(of(value));
    if (decimal.compareTo(BigDecimal.valueOf(Long.MAX_VALUE)) >= 0) {
      return Long.MAX_VALUE;
    } else if (decimal.compareTo(BigDecimal.valueOf(Long.MIN_VALUE)) <= 0) {
      return Long.MIN_VALUE;
    } else if (decimal.signum() == 0 || decimal.precision() <= decimal.scale()) {
      return decimal.signum() < 0 ? -1 : 0;
    }
    return decimal.setScale(0, RoundingMode.FLOOR).longValue();
  }

  /** Tells whether a number has no fraction. */
  public static boolean isWhole(Number number) {
    if (number instanceof Double real) {
      return Double.isFinite(real) && real == Math.rint(real);
    } else if (number instanceof BigDecimal decimal) {
      return decimal.scale() <= 0
          || decimal.signum() == 0
          || (decimal.precision() > decimal.scale()
              && decimal.setScale(0, RoundingMode.DOWN).compareTo(decimal) == 0);
    }
    return true;
  }

  /** Tells whether the sum of two longs is one. */
  public static boolean sumFits(long a, long b) {
    long sum = a + b;
    return ((a ^ sum) & (b ^ sum)) >= 0;
  }

  public static Number add(Object left, Object right, Limits limits) {
    if (left instanceof Long a && right instanceof Long b && sumFits(a, b)) {
      return a + b;
    }
    return Arithmetic.add(of(left, limits), of(right, limits), limits);
  }

  public static Number subtract(Object left, Object right, Limits limits) {
    if (left instanceof Long a && right instanceof Long b) {
      long difference = a - b;
      if (((a ^ b) & (a ^ difference)) >= 0) {
        return difference;
      }
    }
    return Arithmetic.add(of(left, limits), Arithmetic.negate(of(right, limits)), limits);
  }

  public static Number multiply(Object left, Object right, Limits limits) {
    if (left instanceof Long a && right instanceof Long b) {
      long product = a * b;
      if (Math.multiplyHigh(a, b) == product >> 63) {
        return product;
      }
    }
    return Arithmetic.multiply(of(left, limits), of(right, limits), limits);
  }

  /** Divides. Two integers give an integer if the division is exact. */
  public static Number divide(Object dividend, Object divisor, Limits limits) {
    if (dividend instanceof Long a && divisor instanceof Long b && b > 0 && a % b == 0) {
      return a / b;
    }
    return Arithmetic.divide(of(dividend, limits), of(divisor, limits), limits);
  }

  /** Divides and rounds down to an integer, so that {@link #modulo} is what remains. */
  public static Number quotient(Object dividend, Object divisor, Limits limits) {
    if (dividend instanceof Long a && divisor instanceof Long b && b > 0) {
      return Math.floorDiv(a.longValue(), b.longValue());
    }
    return Arithmetic.quotient(of(dividend, limits), of(divisor, limits), limits);
  }

  /** Returns the remainder, which has the sign of the modulus. */
  public static Number modulo(Object dividend, Object modulus, Limits limits) {
    if (dividend instanceof Long a && modulus instanceof Long b && b != 0) {
      return Math.floorMod(a.longValue(), b.longValue());
    }
    return Arithmetic.modulo(of(dividend, limits), of(modulus, limits), limits);
  }

  /** Raises to a power. An exponent with a fraction gives a double. */
  public static Number power(Object base, Object exponent, Limits limits) {
    return Powers.power(of(base, limits), of(exponent, limits), limits);
  }

  /** Returns the square root, as a double. */
  public static Number sqrt(Object value, Limits limits) {
    return Powers.sqrt(of(value, limits), limits);
  }

  /** Rounds to decimal places, a half away from zero. No places, or fewer, give an integer. */
  public static Number round(Object value, long places, Limits limits) {
    return Arithmetic.round(of(value, limits), places, RoundingMode.HALF_UP, limits);
  }

  public static Number round(Object value, long places, RoundingMode mode, Limits limits) {
    return Arithmetic.round(of(value, limits), places, mode, limits);
  }

  public static Number floor(Object value, Limits limits) {
    return Arithmetic.round(of(value, limits), 0, RoundingMode.FLOOR, limits);
  }

  public static Number ceil(Object value, Limits limits) {
    return Arithmetic.round(of(value, limits), 0, RoundingMode.CEILING, limits);
  }

  public static Number abs(Object value, Limits limits) {
    Number number = of(value, limits);
    return compare(number, 0L) < 0 ? Arithmetic.negate(number) : number;
  }

  /** Compares by value. A double counts as the decimal that it prints as; NaN is a crash. */
  public static int compare(Object left, Object right) {
    if (left instanceof Long a && right instanceof Long b) {
      return Long.compare(a, b);
    }
    return Arithmetic.compare(of(left), of(right));
  }
}
