package dev.magritte.format.date;

import com.google.common.cache.CacheBuilder;
import dev.magritte.value.Crash;
import dev.magritte.value.Printer;
import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Java's date patterns, read strictly and without the slips that give wrong dates in silence. */
final class DatePatterns {
  private static final int MOST_LENGTH = 500;

  /** Minutes beside a year or a day, and not after an hour or before seconds. */
  private static final Pattern MINUTE_IN_DATE =
      Pattern.compile("[yud]\\W*m++(?!\\W*s)|(?:^|[^HhKkm\\W])\\W*m+\\W*[yud]");

  private static final Pattern MONTH_IN_DATE = Pattern.compile("[yud]\\W*[ML]|[ML]\\W*[yud]");
  private static final Pattern MONTH_FOR_MINUTE = Pattern.compile("[HhKk]:M");
  private static final Pattern FRACTION_FOR_SECOND = Pattern.compile("m:S");

  /** The letters that stand for words. */
  private static final Pattern NAMES = Pattern.compile("MMM|LLL|QQQ|qqq|eee|ccc|zzzz|vvvv|[EGaB]");

  private static final Pattern ZONE_NAME = Pattern.compile("z+|v+");

  /** Each new formatter takes milliseconds to gather the names of zones, so these are kept. */
  private static final class WithZoneNames {
    static final Map<List<Object>, DateTimeFormatter> RECENT =
        CacheBuilder.newBuilder().maximumSize(16).<List<Object>, DateTimeFormatter>build().asMap();
  }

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
    } else if (hasMinuteForMonth(letters)) {
      throw malformed(pattern, "m is the minute, and the month is M, as in yyyy-MM-dd HH:mm");
    } else if (MONTH_FOR_MINUTE.matcher(letters).find()) {
      throw malformed(pattern, "M is the month, and the minute is m, as in yyyy-MM-dd HH:mm");
    } else if (FRACTION_FOR_SECOND.matcher(letters).find()) {
      throw malformed(pattern, "S is the fraction of a second, and the second is s");
    } else if (!locale.equals(Locale.ENGLISH) && NAMES.matcher(letters).find()) {
      Languages.require(locale);
    }
    try {
      return formatter(pattern, locale);
    } catch (IllegalArgumentException e) {
      throw malformed(pattern, e.getMessage() + "; put literal text in single quotes");
    } catch (ClassCastException faultOfTheJdk) {
      throw malformed(pattern, "a number padded with p cannot have another directly after it");
    }
  }

  private static DateTimeFormatter formatter(String pattern, Locale locale) {
    return hasAny(pattern, "zv")
        ? WithZoneNames.RECENT.computeIfAbsent(
            List.of(pattern, locale), key -> build(pattern, locale))
        : build(pattern, locale);
  }

  private static DateTimeFormatter build(String pattern, Locale locale) {
    DateTimeFormatterBuilder builder =
        new DateTimeFormatterBuilder().parseCaseInsensitive().appendPattern(pattern);
    if (letters(pattern).contains("y")) {
      // Read strictly, yyyy is the year of an era and would need one.
      builder.parseDefaulting(ChronoField.ERA, 1);
    }
    return builder.toFormatter(withIsoWeeks(locale)).withResolverStyle(ResolverStyle.STRICT);
  }

  /** Returns a month, a date, a time, both, or a moment: all that the text gave. */
  static TemporalAccessor read(String pattern, String text, DateStyle style) {
    TemporalAccessor parsed = compile(pattern, style.locale()).parse(text);
    LocalDate date = parsed.query(TemporalQueries.localDate());
    LocalTime time = parsed.query(TemporalQueries.localTime());
    ZoneId offset = parsed.query(TemporalQueries.offset());
    ZoneId zone = offset == null ? parsed.query(TemporalQueries.zoneId()) : offset;
    String letters = letters(pattern);
    if (time == null && hasTimeField(parsed)) {
      throw new DateTimeException("the time is incomplete: H is the hour of 24, and h needs a");
    } else if (date != null && time != null) {
      LocalDateTime local = date.atTime(time);
      if (zone == null) {
        return local;
      }
      String name = offset == null ? zoneName(pattern, text, style.locale()) : "";
      return Dates.inZone(
          local, name.isEmpty() ? zone : ZoneNames.read(name, zone, local, style), style);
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

  /** Returns the part of a text that a pattern reads as a zone's name, or an empty string. */
  private static String zoneName(String pattern, String text, Locale locale) {
    Matcher field = ZONE_NAME.matcher(letters(pattern));
    while (field.find()) {
      int start = lengthRead(pattern.substring(0, field.start()), text, locale);
      int end = lengthRead(pattern.substring(0, field.end()), text, locale);
      if (start < end) {
        return text.substring(start, end).strip();
      }
    }
    return "";
  }

  private static int lengthRead(String start, String text, Locale locale) {
    ParsePosition position = new ParsePosition(0);
    // A pad letter cannot end a pattern.
    DateTimeFormatter formatter = formatter(start.replaceFirst("p+$", ""), locale);
    return formatter.parseUnresolved(text, position) == null ? 0 : position.getIndex();
  }

  private static boolean hasMinuteForMonth(String letters) {
    return (letters.contains("m") && letters.contains("y") && !hasAny(letters, "HhKkML"))
        || (MINUTE_IN_DATE.matcher(letters).find() && !MONTH_IN_DATE.matcher(letters).find());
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
