package dev.magritte.value;

import dev.magritte.common.Limits;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Reads and writes numbers as text. */
public final class Numerals {
  /** Text of this length fits a long. */
  private static final int SHORT = 18;

  private Numerals() {}

  /** Tells whether a word of a script is a number, which {@code 007} and {@code 1e3} are not. */
  public static boolean isLiteral(String word) {
    if (word.isEmpty() || word.charAt(0) > '9') {
      return false;
    }
    int start = word.charAt(0) == '-' ? 1 : 0;
    int point = skipDigits(word, start);
    if (point == start || (word.charAt(start) == '0' && point > start + 1)) {
      return false;
    }
    return point == word.length()
        || (word.charAt(point) == '.'
            && point + 1 < word.length()
            && skipDigits(word, point + 1) == word.length());
  }

  /** Returns a {@linkplain #isLiteral literal}'s value: a decimal if it has a point. */
  public static Number ofLiteral(String word) {
    if (word.indexOf('.') >= 0) {
      return decimal(word);
    }
    return word.length() > SHORT ? Digits.narrow(decimal(word).toBigInteger()) : Long.valueOf(word);
  }

  /**
   * Tells whether text spells a number. Data is allowed more than a script is: a plus sign, leading
   * zeros, a bare fraction and an exponent.
   */
  public static boolean spellsNumber(String text) {
    int start = skipSign(text, 0);
    int end = skipDigits(text, start);
    if (text.startsWith(".", end)) {
      start = end + 1;
      end = skipDigits(text, start);
    }
    if (end > start && (text.startsWith("e", end) || text.startsWith("E", end))) {
      start = skipSign(text, end + 1);
      end = skipDigits(text, start);
    }
    return end > start && end == text.length();
  }

  /** Returns the number that text spells, with every digit kept, or null if it spells none. */
  public static @Nullable Number parse(String text, Limits limits) {
    int start = skipSign(text, 0);
    boolean isInteger = start < text.length() && skipDigits(text, start) == text.length();
    if (isInteger && text.length() <= SHORT) {
      return Long.valueOf(text);
    } else if (!spellsNumber(text)) {
      return null;
    }
    // The margin is for a sign, a point and an exponent.
    Digits.require(text.length() - SHORT, limits);
    try {
      BigDecimal decimal = decimal(text);
      return isInteger
          ? Digits.result(decimal.toBigInteger(), limits)
          : Digits.result(decimal, limits);
    } catch (NumberFormatException exponentTooLarge) {
      throw new OverLimit("number digits", limits.numberDigits());
    }
  }

  /** Returns a number without exponent or idle zeros, or null if that is surely too long. */
  static @Nullable String plain(Number number, int room) {
    if (number instanceof Long || (number instanceof Double real && !Double.isFinite(real))) {
      return number.toString();
    }
    BigDecimal decimal = Digits.decimal(number);
    boolean keepsZeros = FixedPlaces.has(decimal);
    if (decimal.signum() == 0) {
      return keepsZeros ? decimal.toPlainString() : "0";
    } else if (Math.abs(Digits.log10(decimal)) > room) {
      return null;
    }
    // Trimming the text takes linear time, unlike stripTrailingZeros.
    boolean isLong = Digits.inBits(decimal.unscaledValue().bitLength()) > LongNumerals.PIECE;
    String text = isLong ? LongNumerals.plain(decimal) : decimal.toPlainString();
    int end = text.length();
    if (decimal.scale() > 0 && !keepsZeros) {
      while (text.charAt(end - 1) == '0') {
        end--;
      }
      if (text.charAt(end - 1) == '.') {
        end--;
      }
    }
    return text.substring(0, end);
  }

  private static BigDecimal decimal(String text) {
    BigDecimal decimal =
        text.length() > LongNumerals.PIECE ? LongNumerals.parse(text) : new BigDecimal(text);
    return text.endsWith("0") ? Digits.withoutZeroFraction(decimal) : decimal;
  }

  private static int skipSign(String text, int at) {
    return text.startsWith("-", at) || text.startsWith("+", at) ? at + 1 : at;
  }

  private static int skipDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    Work.spend(at - from);
    return at;
  }
}
