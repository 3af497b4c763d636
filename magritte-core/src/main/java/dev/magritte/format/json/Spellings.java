package dev.magritte.format.json;

import com.google.common.collect.MapMaker;
import dev.magritte.value.Digits;
import java.math.BigDecimal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Remembers how JSON or YAML spelled the numbers that a script would print otherwise, such as
 * {@code 1.50} and {@code 6.02e23}. The spelling is kept beside the number, by its identity and for
 * as long as it lives. So the number is a plain {@code BigDecimal} to all other code, the host's
 * included.
 */
public final class Spellings {
  /** About what an entry takes on the heap, without its characters. */
  static final int BYTES_PER_ENTRY = 96;

  private static volatile boolean isUsed;

  private Spellings() {}

  /** Guava is slow to load, so the table is made for the first such number. */
  private static final class Table {
    static final Map<Number, String> BY_NUMBER = new MapMaker().weakKeys().makeMap();
  }

  /** Tells whether a JSON number has an exponent, a fraction that ends in 0, or is minus zero. */
  public static boolean isUnusual(String text) {
    return text.indexOf('e') >= 0
        || text.indexOf('E') >= 0
        || (text.endsWith("0") && (text.indexOf('.') >= 0 || text.equals("-0")));
  }

  /** Tells whether a number has zeros before it, as {@code 0644} has. JSON forbids those. */
  public static boolean isPadded(String text) {
    int first = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
    return text.length() > first + 1
        && text.charAt(first) == '0'
        && Character.isDigit(text.charAt(first + 1));
  }

  /** Returns an equal number that has the spelling. It is new, since Java shares small numbers. */
  public static Number remember(Number number, String text) {
    BigDecimal value = Digits.decimal(number);
    BigDecimal own = new BigDecimal(value.unscaledValue(), value.scale());
    Table.BY_NUMBER.put(own, text);
    isUsed = true;
    return own;
  }

  static @Nullable String of(Object number) {
    return isUsed && number instanceof BigDecimal ? Table.BY_NUMBER.get(number) : null;
  }
}
