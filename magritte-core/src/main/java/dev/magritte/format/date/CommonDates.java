package dev.magritte.format.date;

import dev.magritte.value.Crash;
import dev.magritte.value.Printer;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the spellings of a date that need no pattern. Callers bound the text's length. */
final class CommonDates {
  private static final String TIME =
      "(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?"
          + "(?: ?(?<half>[AP]M))?";
  private static final Pattern DATE_AND_TIME =
      Pattern.compile(
          "(?:(?<weekday>(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]*),? )?"
              + "(?<a>\\d{1,4}|\\p{L}+)(?:st|nd|rd|th)?(?:[-/ ]|\\. ?)"
              + "(?<b>\\d\\d?|\\p{L}+)(?:st|nd|rd|th)?(?:[-/ ]|[.,] ?)(?<c>\\d{1,4})"
              + "(?:(?:[T :]|, )"
              + TIME
              + "(?: ?(?<offset>Z|UTC|GMT|[-+]\\d\\d(?::?\\d\\d)?)(?:\\[[^\\]]+\\])?)?)?",
          Pattern.CASE_INSENSITIVE);

  /** As C's {@code asctime}, {@code date} and {@code git log} write it: the year after the time. */
  private static final Pattern YEAR_LATE =
      Pattern.compile(
          "(?<day>\\p{L}+ \\p{L}+) +(?<number>\\d\\d?) (?<time>\\d\\d?:.+?) (?<year>\\d{4})"
              + "(?<offset> [-+]\\d{4})?");

  private static final Pattern TIME_ALONE = Pattern.compile(TIME, Pattern.CASE_INSENSITIVE);
  private static final Pattern MONTH_ALONE = Pattern.compile("\\d{4}-\\d\\d");

  private CommonDates() {}

  /** Returns a date, a time, both, or a moment with its offset; null if the form is unknown. */
  static @Nullable TemporalAccessor read(String text, DateStyle style) {
    Matcher late = YEAR_LATE.matcher(text);
    Matcher parts =
        DATE_AND_TIME.matcher(
            late.matches() ? late.replaceFirst("${day} ${number} ${year} ${time}${offset}") : text);
    if (!parts.matches()) {
      Matcher time = TIME_ALONE.matcher(text);
      if (time.matches()) {
        return time(time);
      }
      return MONTH_ALONE.matcher(text).matches() ? YearMonth.parse(text) : null;
    }
    LocalDate date = date(parts, style);
    if (date == null) {
      return null;
    }
    checkWeekday(parts.group("weekday"), date.getDayOfWeek());
    String offset = parts.group("offset");
    if (parts.group("hour") == null) {
      return date;
    } else if (offset == null) {
      return date.atTime(time(parts));
    }
    boolean isUtc = Character.isLetter(offset.charAt(0));
    return date.atTime(time(parts)).atZone(isUtc ? ZoneOffset.UTC : ZoneOffset.of(offset));
  }

  private static @Nullable LocalDate date(Matcher parts, DateStyle style) {
    String a = parts.group("a");
    String b = parts.group("b");
    String c = parts.group("c");
    if (isNumber(a) && a.length() == 4 && c.length() <= 2) {
      return date(a, b, c, style);
    } else if (c.length() != 4) {
      return null;
    } else if (!isNumber(a) || !isNumber(b)) {
      return isNumber(a) ? date(c, b, a, style) : date(c, a, b, style);
    }
    int first = Integer.parseInt(a);
    int second = Integer.parseInt(b);
    if (style.order() == null && first != second && first <= 12 && second <= 12) {
      throw new Crash(
          Printer.brief(parts.group())
              + " could have the day or the month first; say which with { order = dmy }"
              + " or { order = mdy }");
    }
    boolean dayFirst = style.order() == null ? first > 12 : style.order() == DateStyle.Order.DMY;
    return dayFirst ? date(c, b, a, style) : date(c, a, b, style);
  }

  private static @Nullable LocalDate date(String year, String month, String day, DateStyle style) {
    Month named =
        isNumber(month) ? Month.of(Integer.parseInt(month)) : month(month, style.locale());
    return named == null || !isNumber(day)
        ? null
        : LocalDate.of(Integer.parseInt(year), named, Integer.parseInt(day));
  }

  private static @Nullable Month month(String name, Locale locale) {
    Languages.require(locale);
    TextStyle[] styles = {TextStyle.SHORT, TextStyle.FULL, TextStyle.FULL_STANDALONE};
    for (TextStyle style : styles) {
      for (Month month : Month.values()) {
        if (month.getDisplayName(style, locale).replace(".", "").equalsIgnoreCase(name)) {
          return month;
        }
      }
    }
    return name.equalsIgnoreCase("Sept") ? Month.SEPTEMBER : null;
  }

  private static LocalTime time(Matcher parts) {
    int hour = Integer.parseInt(parts.group("hour"));
    String half = parts.group("half");
    if (half != null && (hour < 1 || hour > 12)) {
      throw new DateTimeException("there is no hour " + hour + " " + half);
    } else if (half != null) {
      hour = hour % 12 + (half.equalsIgnoreCase("PM") ? 12 : 0);
    }
    String second = parts.group("second");
    String fraction = parts.group("fraction");
    return LocalTime.of(
        hour,
        Integer.parseInt(parts.group("minute")),
        second == null ? 0 : Integer.parseInt(second),
        fraction == null ? 0 : Integer.parseInt((fraction + "00000000").substring(0, 9)));
  }

  private static void checkWeekday(@Nullable String given, DayOfWeek actual) {
    if (given != null && !actual.name().regionMatches(true, 0, given, 0, 3)) {
      throw new DateTimeException(
          "that day is a " + actual.getDisplayName(TextStyle.FULL, Locale.ENGLISH));
    }
  }

  private static boolean isNumber(String part) {
    return part.charAt(0) <= '9';
  }
}
