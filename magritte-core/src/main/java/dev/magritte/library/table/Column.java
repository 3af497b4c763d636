package dev.magritte.library.table;

import dev.magritte.diagnostics.Spelling;
import dev.magritte.runtime.call.Members;
import dev.magritte.value.Crash;
import dev.magritte.value.Environment;
import dev.magritte.value.Environments;
import dev.magritte.value.Nil;
import dev.magritte.value.Numbers;
import dev.magritte.value.Numerals;
import dev.magritte.value.Printer;
import dev.magritte.value.Values;
import dev.magritte.value.Vectors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads one column from each row of a table. A row may lack it, as in JSON, and then has nil there.
 * A column that every row lacks is a slip.
 */
final class Column {
  final String name;
  private int position = -1;
  private boolean isFound;

  /** The keys of the first row without the column. */
  private @Nullable List<String> otherKeys;

  Column(String name) {
    this.name = name;
  }

  static Column[] all(List<String> names) {
    return names.stream().map(Column::new).toArray(Column[]::new);
  }

  Object in(Object row) {
    if (!isFound && row instanceof Environment own) {
      position = own.positionOf(name);
    }
    Object value = row instanceof Environment own ? own.find(name, position) : inOther(row);
    if (value != null) {
      isFound = true;
      return value;
    } else if (otherKeys == null) {
      otherKeys = Vectors.is(row) ? List.of() : Environments.keys(row);
    }
    return Nil.NIL;
  }

  private @Nullable Object inOther(Object row) {
    if (!Vectors.is(row)) {
      return Environments.find(row, name);
    } else if (!Numerals.isLiteral(name)) {
      throw new Crash(
          "expected a row with the key %s, got %s; to make rows of a vector's elements, use 'flatten'"
              .formatted(Printer.brief(name), Values.describe(row)));
    }
    return Members.element(row, Numbers.count(name));
  }

  /** Crashes if there have been rows, and none had the column. */
  void checkWasFound() {
    if (!isFound && otherKeys != null) {
      String hint = Spelling.suggestion(name, otherKeys);
      throw new Crash(
          "no row has the key "
              + Printer.brief(name)
              + (hint.isEmpty() && !otherKeys.isEmpty()
                  ? "; the first has " + Printer.brief(Vectors.of(otherKeys))
                  : hint));
    }
  }
}
