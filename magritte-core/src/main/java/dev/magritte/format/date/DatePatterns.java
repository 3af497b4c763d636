package dev.magritte.format.date;

import dev.magritte.value.Crash;
import dev.magritte.value.Printer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;

/** Java's date patterns, read strictly and without the slips that give wrong dates in silence. */
final class DatePatterns {
  private static final int MOST_LENGTH = 500;

  private DatePatterns() {}

  static DateTimeFormatter compile(String pattern, Locale locale) {
    if (pattern.length() > MOST_LENGTH) {
      throw new Crash("a date pattern can have at most " + MOST_LENGTH + " characters");
    }
    String letters = letters(pattern);
    if (letters.contains("%")) {
      throw malformed(pattern, "it takes letters as in yyyy-MM-dd HH:mm:ss, not % directives");
    } else if (letters.contains("Y") && !letters.contains("w")) {
      throw malformed(pattern, "Y is the year of a numbered week, and the calendar's is y");
    } else if (letters.contains("D") && letters.contains("M")) {
      throw malformed(pattern, "D is the day of the year, and the day of the month is d");
    } else if (letters.contains("m") && letters.contains("y") && !hasAny(letters, "HhKkML")) {
      throw malformed(pattern, "m is the minute, and the month is M");
    }
    try {
      DateTimeFormatterBuilder builder =
          new DateTimeFormatterBuilder().parseCaseInsensitive().appendPattern(pattern);
      if (letters.contains("y")) {
        // Read strictly, yyyy is the year of an era and would need one.
        builder.parseDefaulting(ChronoField.ERA, 1);
      }
      return builder.toFormatter(withIsoWeeks(locale)).withResolverStyle(ResolverStyle.STRICT);
    } catch (IllegalArgumentException e) {
      throw malformed(pattern, e.getMessage() + "; put literal text in single quotes");
    }
  }

  /** Returns a month, a date, a time, both, or a moment: all that the text gave. */
  static TemporalAccessor read(String pattern, String text, DateStyle style) {
    TemporalAccessor parsed = compile(pattern, style.locale()).parse(text);
    LocalDate date = parsed.query(TemporalQueries.localDate());
    LocalTime time = parsed.query(TemporalQueries.localTime());
    ZoneId zone = parsed.query(TemporalQueries.offset());
    zone = zone == null ? parsed.query(TemporalQueries.zoneId()) : zone;
    String letters = letters(pattern);
    if (time == null && hasTimeField(parsed)) {
      throw new DateTimeException("the time is incomplete: H is the hour of 24, and h needs a");
    } else if (date != null && time != null) {
      return zone == null ? date.atTime(time) : Dates.inZone(date.atTime(time), zone, style);
    } else if (date != null) {
      return date;
    } else if (time != null && zone == null && !hasAny(letters, "yuMLdD")) {
      return time;
    } else if (time == null
        && !hasAny(letters, "dD")
        && hasAny(letters, "yu")
        && hasAny(letters, "ML")) {
      return YearMonth.from(parsed);
    }
    throw new DateTimeException("the pattern must give a year, a month and a day");
  }

  private static Locale withIsoWeeks(Locale locale) {
    // A week's number depends on the region, and those of Britain are ISO 8601's.
    return new Locale.Builder().setLocale(locale).setUnicodeLocaleKeyword("rg", "gbzzzz").build();
  }

  private static boolean hasTimeField(TemporalAccessor parsed) {
    for (ChronoField field : ChronoField.values()) {
      if (field.isTimeBased() && parsed.isSupported(field)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the pattern without its quoted text. */
  private static String letters(String pattern) {
    StringBuilder letters = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i < pattern.length(); i++) {
      quoted ^= pattern.charAt(i) == '\'';
      letters.append(quoted ? ' ' : pattern.charAt(i));
    }
    return letters.toString();
  }

  private static boolean hasAny(String letters, String wanted) {
    return wanted.chars().anyMatch(letter -> letters.indexOf(letter) >= 0);
  }

  private static Crash malformed(String pattern, String why) {
    return new Crash("the date pattern " + Printer.brief(pattern) + " is wrong: " + why);
  }
}
