package dev.magritte.format.csv;

import dev.magritte.format.Origin;
import dev.magritte.format.Repeats;
import dev.magritte.format.Spaces;
import dev.magritte.value.Printer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The keys of a table's rows, and the key that each column goes to. */
final class CsvColumns {
  /** A column with no name, which must stay empty. */
  static final int UNNAMED = -1;

  /** A column that an option gave up for another of its name. */
  private static final int DROPPED = -2;

  private final String[] keys;
  private final int[] slots;
  private int leastFields;

  /** A first column with no name is kept if it has data, as data frames write their index so. */
  CsvColumns(List<String> header, List<String> firstRow, Repeats repeats) {
    slots = new int[header.size()];
    Arrays.fill(slots, UNNAMED);
    for (int i = 0; i < slots.length; i++) {
      leastFields = header.get(i).isEmpty() ? leastFields : i + 1;
    }
    Set<String> taken = new HashSet<>(header);
    Map<String, Integer> copies = new HashMap<>();
    Map<String, Integer> columnByKey = new LinkedHashMap<>();
    for (int i = 0; i < leastFields; i++) {
      String name = header.get(i);
      if (name.isEmpty() && (i > 0 || Spaces.isBlank(firstRow.get(i)))) {
        continue;
      }
      slots[i] = DROPPED;
      if (name.isEmpty() || (repeats == Repeats.RENAME && columnByKey.containsKey(name))) {
        String key = name.isEmpty() ? "column-1" : name;
        String stem = key;
        while (!taken.add(key)) {
          key = stem + "-" + (copies.merge(stem, 1, Integer::sum) + 1);
        }
        columnByKey.put(key, i);
      } else if (repeats == Repeats.LAST || !columnByKey.containsKey(name)) {
        columnByKey.put(name, i);
      }
    }
    keys = columnByKey.keySet().toArray(new String[0]);
    int slot = 0;
    for (int column : columnByKey.values()) {
      slots[column] = slot++;
    }
  }

  /** Refuses a header with a repeated name, or without a column that the options name. */
  static void check(List<String> header, CsvOptions options, Origin origin, long line) {
    Set<String> seen = new HashSet<>();
    for (String name : header) {
      if (!seen.add(name) && !name.isEmpty() && options.duplicates() == Repeats.ERROR) {
        throw origin.error(
            line,
            "the column name "
                + Printer.brief(name)
                + " is repeated in the header; { duplicates = rename } keeps both columns,"
                + " first or last keeps one, "
                + CsvAdvice.NO_HEADER
                + ", and "
                + CsvAdvice.SKIP);
      }
    }
    for (String name : options.text()) {
      if (!seen.contains(name)) {
        throw origin.error(line, noSuchColumn("text", name));
      }
    }
  }

  static String noSuchColumn(String option, String name) {
    return "the option '" + option + "' names " + Printer.brief(name) + ", which is no column";
  }

  String[] keys() {
    return keys;
  }

  /** Returns the fields that a row needs: those up to the last column with a name. */
  int leastFields() {
    return leastFields;
  }

  /** Returns a column's position among the keys, or a negative number. */
  int slot(int column) {
    return column < slots.length ? slots[column] : UNNAMED;
  }
}
