package dev.magritte.library.format;

import dev.magritte.format.date.CalendarUnit;
import dev.magritte.format.date.DateArithmetic;
import dev.magritte.format.date.DateStyle;
import dev.magritte.format.date.Dates;
import dev.magritte.library.support.Options;
import dev.magritte.library.support.Texts;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Primitive;
import dev.magritte.runtime.call.Usage;
import dev.magritte.value.Numbers;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Values;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Dates, which scripts hold as ISO 8601 text. */
public final class DateCommands {
  private static final String STYLE = "zone locale order overlap";
  private static final Usage NOW = new Usage("now", 0, 1).withOptions("zone");
  private static final Usage PARSE_DATE = new Usage("parse-date", 1, 3).withOptions(STYLE);
  private static final Usage FORMAT_DATE = new Usage("format-date", 2, 3).withOptions(STYLE);
  private static final Usage DATE_ADD = new Usage("date-add", 3, 4).withOptions(STYLE);
  private static final Usage DATE_DIFF = new Usage("date-diff", 3, 4).withOptions(STYLE);
  private static final Usage DATE_START = new Usage("date-start", 2, 3).withOptions(STYLE);

  private DateCommands() {}

  public static @Nullable Object find(String name) {
    return switch (name) {
      case "now" -> Primitive.of(NOW, (p, args) -> now(p, args));
      case "parse-date" -> Primitive.of(PARSE_DATE, DateCommands::parse);
      case "format-date" -> Primitive.of(FORMAT_DATE, DateCommands::format);
      case "date-add" -> Primitive.of(DATE_ADD, DateCommands::add);
      case "date-diff" -> Primitive.of(DATE_DIFF, DateCommands::diff);
      case "date-start" -> Primitive.of(DATE_START, DateCommands::start);
      default -> null;
    };
  }

  private static String now(Proc p, Object[] args) {
    Options options = new Options(p, NOW, args);
    options.rest(0, 0, "");
    ZoneId zone = zone(options);
    Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    return Dates.iso(now, zone == null ? ZoneOffset.UTC : zone);
  }

  private static String parse(Proc p, Object[] args) {
    Options options = new Options(p, PARSE_DATE, args);
    List<Object> rest = options.rest(1, 2, "[PATTERN] TEXT");
    String pattern = rest.size() == 2 ? Texts.of(rest.get(0), p.limits()) : null;
    return Dates.parse(pattern, date(p, rest.get(rest.size() - 1)), style(options));
  }

  private static Object format(Proc p, Object[] args) {
    Options options = new Options(p, FORMAT_DATE, args);
    List<Object> rest = options.rest(2, 2, "PATTERN DATE");
    Object formatted =
        Dates.format(Texts.of(rest.get(0), p.limits()), date(p, rest.get(1)), style(options));
    OverLimit.checkLength(formatted.toString().length(), p.limits());
    return formatted;
  }

  private static Object add(Proc p, Object[] args) {
    Options options = new Options(p, DATE_ADD, args);
    List<Object> rest = options.rest(3, 3, "N UNIT DATE");
    Number count = Numbers.of(rest.get(0), p.limits());
    if (!Numbers.isWhole(count)) {
      throw Values.expected("a whole number of units", count);
    }
    return DateArithmetic.add(
        Numbers.count(count), unit(p, rest.get(1)), Values.read(rest.get(2)), style(options));
  }

  private static Object diff(Proc p, Object[] args) {
    Options options = new Options(p, DATE_DIFF, args);
    List<Object> rest = options.rest(3, 3, "UNIT FROM TO");
    return DateArithmetic.between(
        unit(p, rest.get(0)), Values.read(rest.get(1)), Values.read(rest.get(2)), style(options));
  }

  private static Object start(Proc p, Object[] args) {
    Options options = new Options(p, DATE_START, args);
    List<Object> rest = options.rest(2, 2, "UNIT DATE");
    return DateArithmetic.start(unit(p, rest.get(0)), Values.read(rest.get(1)), style(options));
  }

  private static CalendarUnit unit(Proc p, Object name) {
    return CalendarUnit.named(Texts.of(name, p.limits()));
  }

  private static String date(Proc p, Object value) {
    return value instanceof TemporalAccessor ? value.toString() : Texts.of(value, p.limits());
  }

  private static DateStyle style(Options options) {
    return new DateStyle(
        zone(options),
        locale(options),
        options.choice("order", List.of(DateStyle.Order.values())),
        options.choice("overlap", List.of(DateStyle.Overlap.values())));
  }

  private static @Nullable ZoneId zone(Options options) {
    if (options.value("zone") instanceof ZoneId hosts) {
      return hosts;
    }
    String name = options.text("zone");
    if (name == null) {
      return null;
    }
    try {
      return name.equals("local") ? ZoneId.systemDefault() : ZoneId.of(name);
    } catch (DateTimeException unknown) {
      throw options.wrong("zone", "a zone, such as Europe/Paris, UTC, +05:30 or local");
    }
  }

  private static Locale locale(Options options) {
    String tag = options.text("locale");
    if (tag == null) {
      return Locale.ENGLISH;
    }
    Locale locale = Locale.forLanguageTag(tag.replace('_', '-'));
    if (Arrays.binarySearch(Locale.getISOLanguages(), locale.getLanguage()) < 0) {
      throw options.wrong("locale", "a language tag, such as fr or pt-BR");
    }
    return locale;
  }
}
