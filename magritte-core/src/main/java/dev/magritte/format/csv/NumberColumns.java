package dev.magritte.format.csv;

import dev.magritte.format.Origin;
import dev.magritte.format.Spaces;
import dev.magritte.value.Nil;
import dev.magritte.value.Numerals;
import dev.magritte.value.Printer;
import dev.magritte.value.Work;
import java.util.List;

/** Turns the fields of the columns that the option {@code numbers} names into numbers. */
final class NumberColumns {
  private final Origin origin;
  private final List<String> names;
  private final int[] places;

  /** Takes the keys of the rows, which for vectors are their indexes. */
  NumberColumns(Origin origin, List<String> names, List<String> keys, long line) {
    this.origin = origin;
    this.names = names;
    places = new int[names.size()];
    for (int i = 0; i < places.length; i++) {
      Work.spend(keys.size());
      places[i] = keys.indexOf(names.get(i));
      if (places[i] < 0) {
        throw origin.error(line, CsvColumns.noSuchColumn("numbers", names.get(i)));
      }
    }
  }

  void convert(Object[] cells, long line) {
    for (int i = 0; i < places.length; i++) {
      if (places[i] < cells.length && cells[places[i]] instanceof String field) {
        cells[places[i]] = number(Spaces.strip(field), names.get(i), line);
      }
    }
  }

  private Object number(String field, String column, long line) {
    Object number = field.isEmpty() ? Nil.NIL : Numerals.parse(field, origin.limits());
    if (number == null) {
      String advice =
          field.indexOf(',') < 0
              ? ""
              : "; { decimal = , } or { thousands = , } says what a comma means";
      throw origin.error(
          line,
          Printer.brief(field) + " in column " + Printer.brief(column) + " is no number" + advice);
    }
    return number;
  }
}
