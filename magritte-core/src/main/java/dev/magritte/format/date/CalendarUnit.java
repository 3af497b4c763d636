package dev.magritte.format.date;

import dev.magritte.value.Crash;
import dev.magritte.value.Printer;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Locale;

/** A unit of the calendar or of the clock. */
public enum CalendarUnit {
  YEAR(1, ChronoUnit.YEARS),
  QUARTER(3, ChronoUnit.MONTHS),
  MONTH(1, ChronoUnit.MONTHS),
  WEEK(7, ChronoUnit.DAYS),
  DAY(1, ChronoUnit.DAYS),
  HOUR(1, ChronoUnit.HOURS),
  MINUTE(1, ChronoUnit.MINUTES),
  SECOND(1, ChronoUnit.SECONDS),
  MILLISECOND(1, ChronoUnit.MILLIS);

  final int multiple;
  final ChronoUnit base;

  CalendarUnit(int multiple, ChronoUnit base) {
    this.multiple = multiple;
    this.base = base;
  }

  /** Reads a unit's name in the singular or the plural, which is also how Java's units print. */
  public static CalendarUnit named(String name) {
    String word = name.toLowerCase(Locale.ROOT);
    for (CalendarUnit unit : values()) {
      if (word.equals(unit.word()) || word.equals(unit.word() + "s")) {
        return unit;
      }
    }
    if (word.equals("millis")) {
      return MILLISECOND;
    }
    throw new Crash(
        "there is no unit of time %s; there are %s"
            .formatted(
                Printer.brief(name),
                String.join(", ", Arrays.stream(values()).map(CalendarUnit::word).toList())));
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the first day of the unit that a day is in. A week starts on Monday. */
  LocalDate firstDay(LocalDate day) {
    if (this == YEAR) {
      return day.withDayOfYear(1);
    } else if (base == ChronoUnit.MONTHS) {
      return day.withDayOfMonth(1).minusMonths((day.getMonthValue() - 1) % multiple);
    }
    return this == WEEK ? day.with(DayOfWeek.MONDAY) : day;
  }
}
