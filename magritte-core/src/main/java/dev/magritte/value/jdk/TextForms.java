package dev.magritte.value.jdk;

import java.net.URI;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalUnit;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The types that a script writes as text: enums, dates, times, durations, zones, currencies, UUIDs
 * and URIs. Parameters, comparisons and map keys all read text by this one definition.
 */
public final class TextForms {
  /** What an error says of text that is no moment. */
  public static final String MOMENT =
      "a moment has a date, a time and an offset, as in 2024-01-31T10:00:00Z";

  private static final int UUID_LENGTH = 36;

  /** Without the types that {@link JavaDates#comparableType} maps to these. */
  private static final Set<Class<?>> TYPES =
      Set.of(
          Instant.class,
          LocalDate.class,
          LocalTime.class,
          LocalDateTime.class,
          OffsetTime.class,
          Year.class,
          YearMonth.class,
          MonthDay.class,
          Duration.class,
          Period.class,
          ZoneId.class,
          Currency.class,
          URI.class,
          UUID.class);

  /** A rule reads the same few texts again and again. Threads share the entries without a lock. */
  private static final @Nullable Parsed[] RECENT = new Parsed[64];

  private static final int LONGEST_KEPT = 64;

  private record Parsed(String text, Class<?> type, Object value) {}

  private TextForms() {}

  /** Tells whether a host's object is of such a type. */
  public static boolean has(Object value) {
    return value instanceof Enum || TYPES.contains(JavaDates.comparableType(classOf(value)));
  }

  /** Returns a value's class, but not the subclass of an enum constant's body or of a zone. */
  public static Class<?> classOf(Object value) {
    if (value instanceof Enum<?> constant) {
      return constant.getDeclaringClass();
    }
    return value instanceof ZoneId ? ZoneId.class : value.getClass();
  }

  /** Returns the standard text of such a value. */
  public static String textOf(Object value) {
    return value instanceof Enum<?> constant ? constant.name() : JavaDates.modern(value).toString();
  }

  /** Reads text in order to compare it with a value, or returns null if it does not convert. */
  public static @Nullable Object readBeside(String text, Object value) {
    Object read = tryParse(text, JavaDates.comparableType(classOf(value)));
    return read == null ? null : JavaDates.comparable(read);
  }

  /** As {@link #parse}, but malformed text gives null too. */
  public static @Nullable Object tryParse(String text, Class<?> type) {
    try {
      return parse(text, type);
    } catch (DateTimeException | IllegalArgumentException | ArithmeticException malformed) {
      return null;
    }
  }

  /**
   * Returns the value that text stands for, or null if the type has no such value or no text form.
   * Text that is malformed may also throw what the type's own parser does.
   */
  public static @Nullable Object parse(String text, Class<?> type) {
    if (type.isEnum()) {
      return constant(text, type);
    } else if (type == TemporalUnit.class) {
      return constant(text, ChronoUnit.class);
    }
    Object value = recentOrNew(text, JavaDates.comparableType(type));
    return value == null ? null : JavaDates.convert(value, type);
  }

  private static @Nullable Object recentOrNew(String text, Class<?> type) {
    if (text.length() > LONGEST_KEPT) {
      return immutable(text, type);
    }
    int place = text.hashCode() & (RECENT.length - 1);
    Parsed recent = RECENT[place];
    if (recent != null && recent.type == type && recent.text.equals(text)) {
      return recent.value;
    }
    Object value = immutable(text, type);
    if (value != null) {
      RECENT[place] = new Parsed(text, type, value);
    }
    return value;
  }

  private static @Nullable Object immutable(String text, Class<?> type) {
    return switch (type.getName()) {
      case "java.time.Instant" -> moment(text);
      case "java.time.LocalDate" -> LocalDate.parse(text);
      case "java.time.LocalTime" -> LocalTime.parse(text);
      case "java.time.LocalDateTime" -> LocalDateTime.parse(text);
      case "java.time.OffsetTime" -> OffsetTime.parse(text);
      case "java.time.Year" -> Year.of(Integer.parseInt(text));
      case "java.time.YearMonth" -> YearMonth.parse(text);
      case "java.time.MonthDay" -> MonthDay.parse(text);
      case "java.time.Duration" -> Duration.parse(text);
      case "java.time.temporal.TemporalAmount" ->
          text.indexOf('T') < 0 ? Period.parse(text) : Duration.parse(text);
      case "java.time.Period" -> Period.parse(text);
      case "java.time.ZoneId" -> ZoneId.of(text);
      case "java.time.ZoneOffset" -> ZoneOffset.of(text);
      case "java.util.Currency" -> Currency.getInstance(text);
      case "java.net.URI" -> URI.create(text);
      case "java.util.UUID" -> uuid(text);
      default -> null;
    };
  }

  /** Tells whether text could name a constant, without a look at the other constants. */
  public static boolean mayName(String text, Enum<?> constant) {
    String name = constant.name();
    return name.length() == text.length() && name.equalsIgnoreCase(text.replace('-', '_'));
  }

  /** Finds {@code IN_STOCK} by that name, or as {@code in-stock} if no other constant fits. */
  private static @Nullable Object constant(String text, Class<?> type) {
    List<Object> alike = new ArrayList<>(1);
    for (Object each : type.getEnumConstants()) {
      Enum<?> constant = (Enum<?>) each;
      if (constant.name().equals(text)) {
        return constant;
      } else if (mayName(text, constant)) {
        alike.add(constant);
      }
    }
    return alike.size() == 1 ? alike.get(0) : null;
  }

  private static UUID uuid(String text) {
    try {
      if (text.length() == UUID_LENGTH) {
        return UUID.fromString(text);
      }
    } catch (NumberFormatException ignored) {
      // Callers take that exception for a number that does not fit.
    }
    throw new IllegalArgumentException("a UUID has 32 hexadecimal digits in five groups");
  }

  private static Object moment(String text) {
    try {
      return ZonedDateTime.parse(text);
    } catch (DateTimeException notZoned) {
      try {
        // Only this reads a leap second, and the farthest years.
        return Instant.parse(text);
      } catch (DateTimeException malformed) {
        throw new DateTimeException(MOMENT, malformed);
      }
    }
  }
}
