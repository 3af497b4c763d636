package dev.magritte.value.jdk;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.chrono.ChronoLocalDate;
import java.time.chrono.ChronoLocalDateTime;
import java.time.chrono.ChronoZonedDateTime;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Converts between {@code java.time} and the older date classes. The machine's zone never shows in
 * a result. The {@code java.sql} types go by name, so that their module need not be present.
 */
@SuppressWarnings("JavaUtilDate") // Hosts have such dates, and this is where they are left behind.
public final class JavaDates {
  private static final String SQL_DATE = "java.sql.Date";
  private static final String SQL_TIME = "java.sql.Time";
  private static final String SQL_TIMESTAMP = "java.sql.Timestamp";

  private JavaDates() {}

  /** Returns an older date as the {@code java.time} value that it means, and all else as it is. */
  public static Object modern(Object value) {
    if (value instanceof Calendar calendar) {
      return calendar.toInstant().atZone(calendar.getTimeZone().toZoneId()).toOffsetDateTime();
    } else if (value instanceof Date date) {
      // A java.sql day or time is defined by its fields, which are what it prints.
      return switch (sqlType(date.getClass())) {
        case SQL_DATE -> LocalDate.parse(date.toString());
        case SQL_TIME -> LocalTime.parse(date.toString());
        default -> date.toInstant();
      };
    }
    return value;
  }

  /** As {@link #modern}, but every moment is an {@code Instant}, so that moments compare. */
  public static Object comparable(Object value) {
    Object date = modern(value);
    if (date instanceof OffsetDateTime moment) {
      return moment.toInstant();
    }
    return date instanceof ZonedDateTime moment ? moment.toInstant() : date;
  }

  /** Returns the class that {@link #comparable} gives for the values of a type. */
  static Class<?> comparableType(Class<?> type) {
    if (Date.class.isAssignableFrom(type)) {
      return switch (sqlType(type)) {
        case SQL_DATE -> LocalDate.class;
        case SQL_TIME -> LocalTime.class;
        default -> Instant.class;
      };
    } else if (type == ChronoLocalDate.class) {
      return LocalDate.class;
    } else if (type == ChronoLocalDateTime.class) {
      return LocalDateTime.class;
    }
    boolean isMoment =
        type == OffsetDateTime.class
            || type == ZonedDateTime.class
            || type == ChronoZonedDateTime.class
            || Calendar.class.isAssignableFrom(type);
    return isMoment ? Instant.class : type;
  }

  /**
   * Returns a date as another type for the same kind of date, or null if the type is none. A moment
   * without a zone is placed in UTC.
   *
   * @throws ArithmeticException if the type is too coarse for it
   */
  public static @Nullable Object convert(Object value, Class<?> type) {
    Object date = modern(value);
    Object meaning = comparable(date);
    if (type.isInstance(date)) {
      return date;
    } else if (comparableType(type) != meaning.getClass()) {
      return null;
    }
    Object converted = meaning instanceof Instant ? fromMoment(date, type) : fromFields(date, type);
    if (converted != null && !comparable(converted).equals(meaning)) {
      throw new ArithmeticException();
    }
    return type.isInstance(converted) ? converted : null;
  }

  /**
   * Returns a moment in the type of a sample, in the sample's zone and in UTC. It returns none if
   * the sample has no zone.
   */
  public static List<Object> inLikelyZones(Object sample, Object moment) {
    ZoneId zone;
    if (sample instanceof Calendar calendar) {
      zone = calendar.getTimeZone().toZoneId();
    } else if (sample instanceof OffsetDateTime || sample instanceof ZonedDateTime) {
      zone = ZoneId.from((TemporalAccessor) sample);
    } else {
      return List.of();
    }
    List<Object> forms = new ArrayList<>();
    if (comparable(moment) instanceof Instant instant) {
      for (ZoneId each : List.of(zone, ZoneOffset.UTC, ZoneId.of("UTC"))) {
        Object form = fromMoment(instant.atZone(each), sample.getClass());
        if (form != null) {
          forms.add(form);
        }
      }
    }
    return forms;
  }

  private static @Nullable Object fromMoment(Object date, Class<?> type) {
    ZonedDateTime moment =
        date instanceof Instant instant
            ? instant.atZone(ZoneOffset.UTC)
            : ZonedDateTime.from((TemporalAccessor) date);
    return switch (type.getName()) {
      case "java.time.Instant" -> moment.toInstant();
      case "java.time.OffsetDateTime" -> moment.toOffsetDateTime();
      case "java.time.ZonedDateTime", "java.time.chrono.ChronoZonedDateTime" -> moment;
      case "java.util.Date" -> Date.from(moment.toInstant());
      case "java.util.Calendar", "java.util.GregorianCalendar" -> GregorianCalendar.from(moment);
      case SQL_TIMESTAMP -> make(type, "from", moment.toInstant());
      default -> null;
    };
  }

  private static @Nullable Object fromFields(Object date, Class<?> type) {
    return sqlType(type).equals(type.getName()) ? make(type, "valueOf", date) : null;
  }

  private static Object make(Class<?> type, String factory, Object date) {
    try {
      return type.getMethod(factory, date.getClass()).invoke(null, date);
    } catch (ReflectiveOperationException refused) {
      throw new IllegalArgumentException("it cannot hold " + date, refused);
    }
  }

  /** Returns the name of the {@code java.sql} class that a type is or extends, or "". */
  private static String sqlType(Class<?> type) {
    for (Class<?> each = type; each != null; each = each.getSuperclass()) {
      if (each.getName().startsWith("java.sql.")) {
        return each.getName();
      }
    }
    return "";
  }
}
