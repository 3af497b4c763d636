package dev.magritte.host.convert;

import dev.magritte.common.Limits;
import dev.magritte.diagnostics.Spelling;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.value.Crash;
import dev.magritte.value.Numbers;
import dev.magritte.value.Numerals;
import dev.magritte.value.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Converts strings and numbers, never with a loss. */
public final class Scalars {
  private Scalars() {}

  /** Returns the converted value, or null if such a value never becomes such a type. */
  public static @Nullable Object convert(Object value, JavaType target, Limits limits) {
    if (value instanceof String text) {
      try {
        return fromText(text, target, limits);
      } catch (DateTimeException | IllegalArgumentException malformed) {
        throw Conversions.mismatch(value, target, ": " + malformed.getMessage());
      }
    }
    return Numbers.is(value) ? fromNumber((Number) value, target) : null;
  }

  private static @Nullable Object fromNumber(Number number, JavaType target) {
    Class<?> type = target.boxed();
    if (number instanceof Long whole && type == Integer.class && whole == whole.intValue()) {
      return whole.intValue();
    }
    if (type == String.class) {
      if (number instanceof Long || number instanceof BigInteger) {
        return number.toString();
      }
      throw Conversions.mismatch(number, target, "; quote it to keep its digits as typed");
    }
    try {
      return exactly(number, type);
    } catch (ArithmeticException | NumberFormatException lossy) {
      throw new Crash(Values.describe(number) + " does not fit " + target + " without loss");
    }
  }

  private static @Nullable Object exactly(Number number, Class<?> type) {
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
      default -> null;
    };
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

  private static @Nullable Object fromText(String text, JavaType target, Limits limits) {
    Class<?> type = target.boxed();
    if (type.isEnum()) {
      return constant(text, target);
    } else if (Number.class.isAssignableFrom(type)) {
      Number number = Numerals.isLiteral(text) ? Numerals.parse(text, limits) : null;
      return number == null ? null : fromNumber(number, target);
    }
    return switch (type.getName()) {
      case "java.lang.Boolean" ->
          (text.equals("true") || text.equals("false")) ? Boolean.valueOf(text) : null;
      case "java.lang.Character" -> text.length() == 1 ? (Object) text.charAt(0) : null;
      case "java.time.Duration" -> Duration.parse(text);
      case "java.time.Instant" -> Instant.parse(text);
      case "java.time.LocalDate" -> LocalDate.parse(text);
      case "java.time.LocalTime" -> LocalTime.parse(text);
      case "java.time.LocalDateTime" -> LocalDateTime.parse(text);
      case "java.time.OffsetDateTime" -> OffsetDateTime.parse(text);
      case "java.time.ZonedDateTime" -> ZonedDateTime.parse(text);
      case "java.net.URI" -> URI.create(text);
      case "java.util.UUID" -> text.length() == 36 ? UUID.fromString(text) : null;
      case "java.nio.file.Path", "java.io.File", "java.net.URL" ->
          throw Conversions.mismatch(text, target, "; only the host can make one");
      default -> null;
    };
  }

  /** Finds {@code IN_STOCK} by that name, or as {@code in-stock} if no other constant fits. */
  private static Object constant(String text, JavaType target) {
    List<String> names = new ArrayList<>();
    List<Object> alike = new ArrayList<>();
    for (Object constant : target.raw().getEnumConstants()) {
      String name = ((Enum<?>) constant).name();
      if (name.equals(text)) {
        return constant;
      } else if (name.equalsIgnoreCase(text.replace('-', '_'))) {
        alike.add(constant);
      }
      names.add(name);
    }
    if (alike.size() == 1) {
      return alike.get(0);
    }
    String hint = Spelling.suggestion(text, names);
    boolean list = hint.isEmpty() && names.size() <= 20;
    throw Conversions.mismatch(text, target, list ? "; it is one of " + names : hint);
  }
}
