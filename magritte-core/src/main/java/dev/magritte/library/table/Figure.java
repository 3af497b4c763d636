package dev.magritte.library.table;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.Members;
import dev.magritte.value.Crash;
import dev.magritte.value.Nil;
import dev.magritte.value.Printer;
import dev.magritte.value.Values;
import dev.magritte.value.Vector;
import dev.magritte.value.Vectors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a script asks of each group of rows, such as {@code count} or {@code [sum qty]}. */
final class Figure {
  private static final List<String> KINDS =
      List.of(
          "count count-distinct sum mean median percentile min max first last collect"
              .split(" ", -1));

  private final String kind;
  private final Number percent;

  /** Null where the rows themselves are counted. */
  private final @Nullable Column column;

  Figure(Object given) {
    Vector words = Vectors.is(given) ? Vectors.of(given) : Vector.of(given);
    if (words.size() == 0 || !(words.at(0) instanceof String name) || !KINDS.contains(name)) {
      throw new Crash(
          "expected a figure such as [sum qty], got %s; the figures are %s"
              .formatted(Values.describe(given), String.join(", ", KINDS)));
    }
    kind = name;
    boolean hasPercent = kind.equals("percentile");
    boolean countsRows = kind.equals("count") && words.size() == 1;
    Object last = words.at(words.size() - 1);
    if (last instanceof Command) {
      throw new Crash(
          "a figure takes a column's name, and no function; add the column first,"
              + " as in: each (?r => append { cost = (mul $r!qty $r!price) } $r)");
    } else if (!countsRows && words.size() != (hasPercent ? 3 : 2)) {
      throw Values.expected("[" + kind + (hasPercent ? " PERCENT" : "") + " COLUMN]", given);
    }
    percent = hasPercent ? Tally.Percentile.percent(words.at(1)) : Tally.Percentile.MEDIAN;
    column = countsRows ? null : new Column(Members.nameOf(last));
  }

  Tally start() {
    return switch (kind) {
      case "count" -> new Tally.Count();
      case "count-distinct" -> new Tally.CountDistinct();
      case "sum" -> new Tally.Sum();
      case "mean" -> new Tally.Mean();
      case "min", "max" -> new Tally.Extreme(kind.equals("min") ? -1 : 1);
      case "first", "last" -> new Tally.End(kind.equals("last"));
      case "collect" -> new Tally.Collect();
      default -> new Tally.Percentile(percent);
    };
  }

  /** Gives a tally the row's value, unless that is blank. Rows are numbered from 1. */
  void add(Proc p, Tally tally, Object row, long number) {
    if (column == null) {
      tally.add(p, row);
      return;
    }
    Object value = column.in(row);
    if (value instanceof String text ? text.isEmpty() : value == Nil.NIL) {
      return;
    }
    try {
      tally.add(p, value);
    } catch (Crash fault) {
      if (fault.getClass() != Crash.class || fault.location() != null) {
        throw fault;
      }
      String place = "row " + number + ", column " + Printer.brief(column.name);
      throw new Crash(place + ": " + fault.reason(), fault.getCause());
    }
  }

  void checkWasFound() {
    if (column != null) {
      column.checkWasFound();
    }
  }
}
