package dev.magritte.format.date;

import dev.magritte.value.Crash;
import dev.magritte.value.Printer;
import dev.magritte.value.Values;
import dev.magritte.value.jdk.JavaDates;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAccessor;
import java.util.Calendar;
import java.util.function.UnaryOperator;

/**
 * Computes with dates. Days and longer units go by the calendar, and shorter ones by elapsed time,
 * so that the two differ where clocks change. A result has the type and the zone of its argument.
 */
public final class DateArithmetic {
  private static final int LAST_YEAR = 9999;

  private DateArithmetic() {}

  public static Object add(long count, CalendarUnit unit, Object date, DateStyle style) {
    return change(
        date, unit, style, read -> read.plus(Math.multiplyExact(count, unit.multiple), unit.base));
  }

  public static Object start(CalendarUnit unit, Object date, DateStyle style) {
    return change(date, unit, style, read -> start(unit, read));
  }

  /** Returns the whole units from one date to another, which are negative if that is earlier. */
  public static long between(CalendarUnit unit, Object from, Object to, DateStyle style) {
    Temporal first = placed(read(from, style), style);
    Temporal second = placed(read(to, style), style);
    Temporal start = beside(first, second, unit, style);
    Temporal end = beside(second, first, unit, style);
    if (start.getClass() != end.getClass()) {
      boolean lacksZone = start instanceof LocalDateTime || end instanceof LocalDateTime;
      throw new Crash(
          "cannot count from %s to %s, which are different kinds of date%s"
              .formatted(
                  Printer.brief(from),
                  Printer.brief(to),
                  lacksZone ? "; { zone = … } places a local time in a zone" : ""));
    }
    checkHas(unit, start, from);
    try {
      return start.until(end, unit.base) / unit.multiple;
    } catch (DateTimeException | ArithmeticException e) {
      throw new Crash("the dates are too far apart to count in " + unit.word() + "s", e);
    }
  }

  /** Takes a day as its first moment, where it meets a time of day. */
  private static Temporal beside(
      Temporal date, Temporal other, CalendarUnit unit, DateStyle style) {
    if (!(date instanceof LocalDate day)
        || !(other instanceof ZonedDateTime
            || other instanceof LocalDateTime
            || unit.base.isTimeBased())) {
      return date;
    }
    ZoneId zone = other instanceof ZonedDateTime moment ? moment.getZone() : style.zone();
    return zone == null ? day.atStartOfDay() : day.atStartOfDay(zone);
  }

  private static Object change(
      Object date, CalendarUnit unit, DateStyle style, UnaryOperator<Temporal> change) {
    Temporal read = read(date, style);
    checkHas(unit, read, date);
    try {
      Temporal changed = change.apply(placed(read, style));
      if (changed instanceof ZonedDateTime moment) {
        changed =
            read instanceof ZonedDateTime original
                ? moment.withZoneSameInstant(original.getZone())
                : moment.toLocalDateTime();
      }
      return date instanceof String ? asText(changed) : inTypeOf(date, changed);
    } catch (DateTimeException | ArithmeticException | IllegalArgumentException e) {
      throw new Crash("the result is out of range for a date like " + Printer.brief(date), e);
    }
  }

  private static Temporal start(CalendarUnit unit, Temporal date) {
    if (date instanceof ZonedDateTime moment) {
      return unit.base.isTimeBased()
          ? moment.truncatedTo(unit.base)
          : unit.firstDay(moment.toLocalDate()).atStartOfDay(moment.getZone());
    } else if (unit.base.isTimeBased()) {
      return date.with(LocalTime.from(date).truncatedTo(unit.base));
    } else if (date instanceof Year) {
      return date;
    } else if (date instanceof YearMonth month) {
      return YearMonth.from(unit.firstDay(month.atDay(1)));
    }
    LocalDate first = unit.firstDay(LocalDate.from(date));
    return date instanceof LocalDateTime ? first.atStartOfDay() : date.with(first);
  }

  private static void checkHas(CalendarUnit unit, Temporal read, Object date) {
    if (!read.isSupported(unit.base)) {
      throw new Crash(Printer.brief(date) + " has no " + unit.word() + "s");
    }
  }

  /** Reads every kind of moment as a {@code ZonedDateTime}, in UTC if it has no zone of its own. */
  private static Temporal read(Object date, DateStyle style) {
    if (date instanceof Calendar calendar) {
      return calendar.toInstant().atZone(calendar.getTimeZone().toZoneId());
    }
    Object read = date instanceof String text ? readText(text, style) : JavaDates.modern(date);
    if (read instanceof Instant moment) {
      return moment.atZone(ZoneOffset.UTC);
    } else if (read instanceof OffsetDateTime moment) {
      return moment.toZonedDateTime();
    } else if (read instanceof Temporal other) {
      return other;
    }
    throw Values.expected("a date", date);
  }

  /** Keeps the zone that Java writes in brackets, since its clocks may change. */
  private static TemporalAccessor readText(String text, DateStyle style) {
    TemporalAccessor read = Dates.read(null, text, style);
    int open = text.indexOf('[');
    if (open < 0 || !(read instanceof ZonedDateTime moment)) {
      return read;
    }
    String zone = text.substring(open + 1, text.indexOf(']', open));
    try {
      return moment.withZoneSameInstant(ZoneId.of(zone));
    } catch (DateTimeException unknown) {
      throw new Crash("there is no zone " + Printer.brief(zone), unknown);
    }
  }

  private static Temporal placed(Temporal date, DateStyle style) {
    ZoneId zone = style.zone();
    if (zone != null && date instanceof ZonedDateTime moment) {
      return moment.withZoneSameInstant(zone);
    }
    return zone != null && date instanceof LocalDateTime local
        ? Dates.inZone(local, zone, style)
        : date;
  }

  private static String asText(Temporal date) {
    int year = date.isSupported(ChronoField.YEAR) ? date.get(ChronoField.YEAR) : 0;
    if (year < 0 || year > LAST_YEAR) {
      throw new DateTimeException("the year " + year + " does not have four digits");
    }
    return date instanceof ZonedDateTime moment
        ? Dates.iso(moment.toInstant(), moment.getZone())
        : Dates.iso(date);
  }

  private static Object inTypeOf(Object sample, Temporal date) {
    if (sample instanceof Calendar calendar) {
      Calendar copy = (Calendar) calendar.clone();
      copy.setTimeInMillis(Instant.from(date).toEpochMilli());
      return copy;
    }
    // A host's own subclass of Date cannot be made, so the nearest of the JDK's stands in.
    for (Class<?> type = sample.getClass(); type != null; type = type.getSuperclass()) {
      Object converted = JavaDates.convert(date, type);
      if (converted != null) {
        return converted;
      }
    }
    return date;
  }
}
