package dev.magritte.value.jdk;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Year;
import org.jspecify.annotations.Nullable;

/** Converts a script's numbers to the JDK's number classes, and to a duration or a year. */
public final class ExactNumbers {
  private ExactNumbers() {}

  /**
   * Returns null if no number becomes such a type. A loss throws {@link ArithmeticException} or
   * {@link NumberFormatException}.
   */
  public static @Nullable Object convert(Number number, Class<?> type) {
    if (type == Float.class && number instanceof Double real && !Double.isFinite(real)) {
      return real.floatValue();
    }
    return switch (type.getName()) {
      case "java.lang.Long" -> binary(number).longValueExact();
      case "java.lang.Integer" -> binary(number).intValueExact();
      case "java.lang.Short" -> binary(number).shortValueExact();
      case "java.lang.Byte" -> binary(number).byteValueExact();
      case "java.math.BigInteger" -> binary(number).toBigIntegerExact();
      case "java.math.BigDecimal" -> decimal(number);
      case "java.lang.Double" -> same(number, number.doubleValue());
      case "java.lang.Float" -> same(number, number.floatValue());
      case "java.lang.Number" -> number;
      case "java.time.Duration" -> seconds(decimal(number));
      case "java.time.Year" -> Year.of(binary(number).intValueExact());
      default -> null;
    };
  }

  /** Returns the number that a duration or a year counts as beside a number, or else null. */
  public static @Nullable Number amountOf(Object value) {
    if (value instanceof Duration time) {
      return BigDecimal.valueOf(time.toSeconds()).add(BigDecimal.valueOf(time.toNanosPart(), 9));
    }
    return value instanceof Year year ? Long.valueOf(year.getValue()) : null;
  }

  /** Accepts a floating-point number that is the original, or is written like it, as 0.1 is. */
  private static Number same(Number original, Number floating) {
    if (decimal(floating).compareTo(decimal(original)) != 0
        && new BigDecimal(floating.doubleValue()).compareTo(binary(original)) != 0) {
      throw new ArithmeticException();
    }
    return floating;
  }

  private static BigDecimal decimal(Number number) {
    if (number instanceof Long whole) {
      return BigDecimal.valueOf(whole);
    }
    return number instanceof BigDecimal decimal ? decimal : new BigDecimal(number.toString());
  }

  private static BigDecimal binary(Number number) {
    return number instanceof Double real ? new BigDecimal(real) : decimal(number);
  }

  private static Duration seconds(BigDecimal seconds) {
    BigDecimal fraction = seconds.remainder(BigDecimal.ONE);
    return Duration.ofSeconds(
        seconds.subtract(fraction).longValueExact(), fraction.movePointRight(9).longValueExact());
  }
}
