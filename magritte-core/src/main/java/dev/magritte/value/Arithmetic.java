package dev.magritte.value;

import dev.magritte.common.Limits;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;

/** The general cases of {@link Numbers}: big integers, decimals, doubles and mixtures of them. */
final class Arithmetic {
  /** Longs below this are exact as doubles, and can be multiplied by 10,000. */
  private static final long SMALL = 100_000_000_000_000L;

  private Arithmetic() {}

  static Number negate(Number number) {
    if (number instanceof Long whole && whole != Long.MIN_VALUE) {
      return -whole;
    } else if (number instanceof Double real) {
      return -real;
    }
    BigDecimal negated = Digits.decimal(number).negate();
    return Digits.isInteger(number) ? Digits.narrow(negated.toBigInteger()) : negated;
  }

  static Number add(Number a, Number b, Limits limits) {
    if (a instanceof Double || b instanceof Double) {
      return Digits.result(Digits.real(a) + Digits.real(b));
    } else if (Digits.isInteger(a) && Digits.isInteger(b)) {
      return Digits.result(Digits.integer(a, limits).add(Digits.integer(b, limits)), limits);
    }
    return rounded(Digits.decimal(a, limits).add(Digits.decimal(b, limits)), a, b, limits);
  }

  static Number multiply(Number a, Number b, Limits limits) {
    if (a instanceof Double || b instanceof Double) {
      return Digits.result(Digits.real(a) * Digits.real(b));
    } else if (Digits.isInteger(a) && Digits.isInteger(b)) {
      BigInteger x = Digits.integer(a, limits);
      BigInteger y = Digits.integer(b, limits);
      Digits.require(Digits.inBits(x.bitLength() - 1L + y.bitLength()), limits);
      return Digits.result(x.multiply(y), limits);
    }
    return rounded(Digits.decimal(a, limits).multiply(Digits.decimal(b, limits)), a, b, limits);
  }

  static Number divide(Number a, Number b, Limits limits) {
    requireDivisor(a, b);
    if (a instanceof Double || b instanceof Double) {
      return Digits.result(Digits.real(a) / Digits.real(b));
    }
    if (isSmall(a) && b instanceof Long divisor) {
      // BigDecimal would compute 34 digits of 2.5 and then strip the zeros one by one.
      long scaled = a.longValue();
      for (int places = 0; places <= 4; places++, scaled *= 10) {
        if (scaled % divisor == 0) {
          long digits = scaled / divisor;
          return places == 0 ? Long.valueOf(digits) : BigDecimal.valueOf(digits, places);
        }
      }
    }
    BigDecimal x = Digits.decimal(a, limits);
    BigDecimal y = Digits.decimal(b, limits);
    if (Numbers.isWhole(a) && Numbers.isWhole(b)) {
      BigInteger[] parts = x.toBigInteger().divideAndRemainder(y.toBigInteger());
      if (parts[1].signum() == 0) {
        return Digits.isInteger(a) && Digits.isInteger(b)
            ? Digits.narrow(parts[0])
            : new BigDecimal(parts[0]);
      }
    }
    return Digits.result(x.divide(y, MathContext.DECIMAL128), limits);
  }

  static Number quotient(Number a, Number b, Limits limits) {
    requireDivisor(a, b);
    BigDecimal whole = floorDivide(Digits.decimal(a, limits), Digits.decimal(b, limits));
    return Digits.result(whole.toBigInteger(), limits);
  }

  static Number modulo(Number a, Number b, Limits limits) {
    requireDivisor(a, b);
    if (Digits.isInteger(a) && Digits.isInteger(b)) {
      BigInteger modulus = Digits.integer(b, limits);
      BigInteger rest = Digits.integer(a, limits).remainder(modulus);
      return Digits.narrow(rest.signum() == -modulus.signum() ? rest.add(modulus) : rest);
    }
    BigDecimal x = Digits.decimal(a, limits);
    BigDecimal y = Digits.decimal(b, limits);
    BigDecimal rest = x.subtract(floorDivide(x, y).multiply(y));
    return a instanceof Double || b instanceof Double
        ? Digits.result(rest.doubleValue())
        : Digits.result(rest, limits);
  }

  static Number round(Number number, long places, RoundingMode mode, Limits limits) {
    if (places >= 0 && Digits.isInteger(number)) {
      return number;
    }
    BigDecimal decimal = Digits.decimal(number, limits);
    if (places < decimal.scale()) {
      // Rounding further left than this gives the same zero, at a greater cost.
      long leftmost = -Digits.written(decimal) - 1;
      decimal = decimal.setScale((int) Math.max(places, leftmost), mode);
    }
    if (places <= 0) {
      return Digits.result(decimal.toBigInteger(), limits);
    }
    return number instanceof Double
        ? Digits.result(decimal.doubleValue())
        : Digits.withoutZeroFraction(decimal);
  }

  static int compare(Number a, Number b) {
    if (isExactAsDouble(a) && isExactAsDouble(b)) {
      double x = comparable(a);
      double y = comparable(b);
      return x == y ? 0 : Double.compare(x, y);
    } else if (a instanceof Double real && !Double.isFinite(real)) {
      return Double.compare(comparable(a), 0);
    } else if (b instanceof Double real && !Double.isFinite(real)) {
      return Double.compare(0, comparable(b));
    } else if (a instanceof BigInteger x && b instanceof BigInteger y) {
      Work.spend(x.bitLength() / Integer.SIZE);
      return x.compareTo(y);
    } else if (a instanceof BigInteger x && b instanceof Long) {
      return x.signum();
    } else if (a instanceof Long && b instanceof BigInteger y) {
      return -y.signum();
    }
    BigDecimal x = Digits.decimal(a);
    BigDecimal y = Digits.decimal(b);
    Work.spend(2L * x.precision() + 2L * y.precision());
    return x.compareTo(y);
  }

  /** Keeps 34 digits, unless both operands were whole: 1.0 is as exact as 1. */
  private static Number rounded(BigDecimal exact, Number a, Number b, Limits limits) {
    if (exact.precision() <= Numbers.PRECISION) {
      return Digits.result(exact, limits);
    }
    return Digits.result(
        Numbers.isWhole(a) && Numbers.isWhole(b)
            ? exact.setScale(0, RoundingMode.UNNECESSARY)
            : exact.round(MathContext.DECIMAL128),
        limits);
  }

  private static BigDecimal floorDivide(BigDecimal dividend, BigDecimal divisor) {
    return dividend.divide(divisor, 0, RoundingMode.FLOOR);
  }

  private static void requireDivisor(Number dividend, Number divisor) {
    if (compare(divisor, 0L) == 0) {
      throw new Crash("division by zero: cannot divide " + Printer.brief(dividend) + " by 0");
    }
  }

  private static boolean isSmall(Number number) {
    return number instanceof Long whole && whole > -SMALL && whole < SMALL;
  }

  private static boolean isExactAsDouble(Number number) {
    return number instanceof Double || isSmall(number);
  }

  private static double comparable(Number number) {
    double real = number.doubleValue();
    if (Double.isNaN(real)) {
      throw new Crash("cannot compare or compute with NaN");
    }
    return real;
  }
}
