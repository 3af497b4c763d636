package dev.magritte.host.convert;

import dev.magritte.common.Limits;
import dev.magritte.diagnostics.Spelling;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.value.Crash;
import dev.magritte.value.Numbers;
import dev.magritte.value.Numerals;
import dev.magritte.value.Values;
import dev.magritte.value.jdk.ExactNumbers;
import dev.magritte.value.jdk.JavaDates;
import dev.magritte.value.jdk.TextForms;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Converts strings, numbers and dates, never with a loss. */
final class Scalars {
  private static final int MOST_CONSTANTS_SHOWN = 20;

  private Scalars() {}

  /** Returns the converted value, or null if such a value never becomes such a type. */
  static @Nullable Object convert(Object value, JavaType target, Limits limits) {
    try {
      if (value instanceof String text) {
        return fromText(text, target, limits);
      } else if (Numbers.is(value)) {
        return fromNumber((Number) value, target);
      }
      return Values.hasTextForm(value) ? JavaDates.convert(value, target.raw()) : null;
    } catch (ArithmeticException | NumberFormatException lossy) {
      throw new Crash(Values.describe(value) + " does not fit " + target + " without loss");
    } catch (DateTimeException | IllegalArgumentException malformed) {
      throw Conversions.mismatch(
          value, target, malformed.getMessage() == null ? "" : ": " + malformed.getMessage());
    }
  }

  private static @Nullable Object fromNumber(Number number, JavaType target) {
    Class<?> type = target.boxed();
    if (number instanceof Long whole && type == Integer.class && whole == whole.intValue()) {
      return whole.intValue();
    } else if (type != String.class) {
      return ExactNumbers.convert(number, type);
    } else if (number instanceof Long || number instanceof BigInteger) {
      return number.toString();
    }
    throw Conversions.mismatch(number, target, "; quote it to keep its digits as typed");
  }

  private static @Nullable Object fromText(String text, JavaType target, Limits limits) {
    Class<?> type = target.boxed();
    if (Number.class.isAssignableFrom(type)) {
      Number number = Numerals.isLiteral(text) ? Numerals.parse(text, limits) : null;
      return number == null ? null : convert(number, target, limits);
    }
    Object value =
        switch (type.getName()) {
          case "java.lang.Boolean" ->
              (text.equals("true") || text.equals("false")) ? Boolean.valueOf(text) : null;
          case "java.lang.Character" -> text.length() == 1 ? (Object) text.charAt(0) : null;
          case "java.nio.file.Path", "java.io.File", "java.net.URL" ->
              throw Conversions.mismatch(text, target, "; only the host can make one");
          default -> TextForms.parse(text, type);
        };
    if (value == null && type.isEnum()) {
      throw Conversions.mismatch(text, target, constantsLike(text, type));
    }
    return value;
  }

  private static String constantsLike(String text, Class<?> type) {
    List<String> names = Arrays.stream(type.getEnumConstants()).map(TextForms::textOf).toList();
    String hint = Spelling.suggestion(text, names);
    return hint.isEmpty() && names.size() <= MOST_CONSTANTS_SHOWN
        ? "; it is one of " + names
        : hint;
  }
}
