package dev.magritte.library.table;

import dev.magritte.common.Limits;
import dev.magritte.value.Numbers;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * Adds as {@link Numbers#add} does. While the terms are short decimals, as the fields of a file
 * are, it counts their last place in a long and makes no object.
 */
final class Total {
  /** A numeral of this length fits a long. */
  private static final int SHORT = 18;

  private long units;
  private int places;

  /** The total, once a term has not fitted. */
  private @Nullable Number general;

  void add(Object term, Limits limits) {
    boolean isAdded =
        general == null
            && (term instanceof String text
                ? addText(text)
                : term instanceof Long whole && addUnits(whole, 0));
    if (!isAdded) {
      general = Numbers.add(value(limits), term, limits);
    }
  }

  Number value(Limits limits) {
    if (general != null) {
      return general;
    }
    return places == 0
        ? Long.valueOf(units)
        : Numbers.add(0L, BigDecimal.valueOf(units, places), limits);
  }

  private boolean addText(String text) {
    int length = text.length();
    int start = text.startsWith("-") ? 1 : 0;
    if (length == start || length > SHORT) {
      return false;
    }
    long digits = 0;
    int fraction = 0;
    for (int i = start; i < length; i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        digits = 10 * digits + (c - '0');
      } else if (c == '.' && fraction == 0 && i < length - 1) {
        fraction = length - 1 - i;
      } else {
        return false;
      }
    }
    return addUnits(start == 0 ? digits : -digits, fraction);
  }

  private boolean addUnits(long digits, int fraction) {
    try {
      units = Math.addExact(shifted(units, fraction - places), shifted(digits, places - fraction));
      places = Math.max(places, fraction);
      return true;
    } catch (ArithmeticException overflow) {
      return false;
    }
  }

  private static long shifted(long digits, int places) {
    long shifted = digits;
    for (int i = 0; i < places; i++) {
      shifted = Math.multiplyExact(shifted, 10L);
    }
    return shifted;
  }
}
