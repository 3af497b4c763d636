package dev.magritte.format.yaml;

import com.google.common.base.CharMatcher;
import dev.magritte.common.Limits;
import dev.magritte.format.json.Spellings;
import dev.magritte.value.Nil;
import dev.magritte.value.Numbers;
import dev.magritte.value.Numerals;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Values;
import java.math.BigInteger;
import java.util.Base64;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What scalars mean in the core schema of YAML 1.2. */
final class YamlScalars {
  static final Set<String> TYPES =
      Set.of("str", "int", "float", "bool", "null", "timestamp", "binary");

  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\.[0-9]++|[0-9]++(\\.[0-9]*+)?)([eE][-+]?[0-9]++)?");
  private static final Pattern INTEGER = Pattern.compile("[-+]?[0-9]++");
  private static final Pattern JSON_NUMBER =
      Pattern.compile("-?(0|[1-9][0-9]*+)(\\.[0-9]++)?([eE][-+]?[0-9]++)?");
  private static final Pattern OTHER_BASE = Pattern.compile("0x[0-9a-fA-F]++|0o[0-7]++");

  /** Java reads other bases in quadratic time. */
  private static final int MOST_OTHER_DIGITS = 10_000;

  /** Whatever YAML 1.1 or 1.2 may take for a number, a time or a date. */
  private static final Pattern LIKE_A_NUMBER =
      Pattern.compile("[-+]?\\.?[0-9][-+0-9a-fA-FxoTtZ_:., ]*+");

  private static final Set<String> WORDS =
      Set.of(
          "", "~", "null", "true", "false", "y", "n", "yes", "no", "on", "off", "<<", "=", ".nan",
          ".inf", "+.inf", "-.inf");

  private YamlScalars() {}

  /** Returns the value of a scalar with neither quotes nor a tag. */
  static Object plain(String text, Limits limits) {
    return switch (text) {
      case "", "~", "null", "Null", "NULL" -> Nil.NIL;
      case "true", "True", "TRUE" -> true;
      case "false", "False", "FALSE" -> false;
      case ".nan", ".NaN", ".NAN" -> Double.NaN;
      case ".inf", ".Inf", ".INF", "+.inf", "+.Inf", "+.INF" -> Double.POSITIVE_INFINITY;
      case "-.inf", "-.Inf", "-.INF" -> Double.NEGATIVE_INFINITY;
      default -> text.charAt(0) > '9' ? text : numberOrText(text, limits);
    };
  }

  /** Returns the value of a scalar with one of the {@link #TYPES}, or null if it is not of it. */
  static @Nullable Object typed(String type, String text, Limits limits) {
    if (type.equals("str") || type.equals("timestamp")) {
      return text;
    } else if (type.equals("binary")) {
      try {
        return Base64.getDecoder().decode(CharMatcher.whitespace().removeFrom(text));
      } catch (IllegalArgumentException notBase64) {
        return null;
      }
    }
    Object value = plain(text, limits);
    boolean fits =
        switch (type) {
          case "null" -> value == Nil.NIL;
          case "bool" -> value instanceof Boolean;
          case "int" -> INTEGER.matcher(text).matches() || OTHER_BASE.matcher(text).matches();
          default -> Numbers.is(value);
        };
    return fits ? value : null;
  }

  /** Tells whether a reader could take a string for something else. Many still follow YAML 1.1. */
  static boolean needsQuotes(String text) {
    return (text.length() <= 5 && WORDS.contains(text.toLowerCase(Locale.ROOT)))
        || LIKE_A_NUMBER.matcher(text).matches();
  }

  private static Object numberOrText(String text, Limits limits) {
    if (OTHER_BASE.matcher(text).matches()) {
      int most = Math.min(MOST_OTHER_DIGITS, limits.numberDigits());
      if (text.length() - 2 > most) {
        throw new OverLimit("number digits", most);
      }
      return Values.fromJava(new BigInteger(text.substring(2), text.charAt(1) == 'x' ? 16 : 8));
    } else if (!DECIMAL.matcher(text).matches()) {
      return text;
    }
    String whole = text.endsWith(".") ? text + "0" : text.replace(".e", ".0e").replace(".E", ".0E");
    Number number = Numerals.parse(whole, limits);
    if (number == null) {
      return text;
    }
    // Without its zero, a file's mode or a postcode would mean something else to its own reader.
    boolean keepsSpelling =
        Spellings.isPadded(text)
            || (Spellings.isUnusual(text) && JSON_NUMBER.matcher(text).matches());
    return keepsSpelling ? Spellings.remember(number, text) : number;
  }
}
