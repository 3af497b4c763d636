package dev.magritte.format.csv;

import dev.magritte.format.Origin;
import dev.magritte.value.Numerals;
import dev.magritte.value.Printer;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Watches the points in a table with decimal commas. There {@code 52.520} is 52520, unless its
 * column also holds a number such as {@code 13.4}, whose point cannot group thousands.
 */
final class CsvPoints {
  private final Origin origin;

  /** For each column, a number whose one point could be either kind. */
  private final Map<Integer, String> ambiguous = new HashMap<>();

  /** For each column, a number whose point is a decimal point. */
  private final Map<Integer, String> decimal = new HashMap<>();

  /** The columns with a number that only a writer of decimal commas would write. */
  private final BitSet confirmed = new BitSet();

  private final BitSet inDoubt = new BitSet();
  private boolean isRefuted;

  CsvPoints(Origin origin) {
    this.origin = origin;
  }

  /** Takes a field, and its new spelling if it is a number with a decimal comma or with groups. */
  void see(String field, @Nullable String respelled, int column, @Nullable String name, long line) {
    if (field.indexOf('.') < 0 || !Numerals.spellsNumber(field)) {
      if (respelled != null && !respelled.equals(field)) {
        confirmed.set(column);
        inDoubt.clear(column);
      }
      return;
    }
    (respelled == null ? decimal : ambiguous).putIfAbsent(column, field);
    if (respelled != null && !confirmed.get(column)) {
      inDoubt.set(column);
    }
    if (decimal.containsKey(column) && ambiguous.containsKey(column)) {
      isRefuted = true;
      throw origin.error(
          line,
          ("column %s holds both %s and %s, so its point may not group thousands; { text = [%s] }"
                  + " leaves the column as it is, and { thousands = . } says that it does")
              .formatted(
                  name == null ? column + 1 : Printer.brief(name),
                  Printer.brief(ambiguous.get(column)),
                  Printer.brief(decimal.get(column)),
                  name == null ? column : Printer.brief(name)));
    }
  }

  boolean isInDoubt() {
    return !inDoubt.isEmpty();
  }

  boolean isRefuted() {
    return isRefuted;
  }
}
