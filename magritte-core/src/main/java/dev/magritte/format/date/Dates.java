package dev.magritte.format.date;

import dev.magritte.common.Limits;
import dev.magritte.format.Spaces;
import dev.magritte.value.Crash;
import dev.magritte.value.Numerals;
import dev.magritte.value.Printer;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.UnsupportedTemporalTypeException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns dates into the ISO 8601 text that scripts hold, and that text into other spellings. */
public final class Dates {
  private static final String EPOCH_SECONDS = "epoch-seconds";
  private static final String EPOCH_MILLIS = "epoch-millis";
  private static final int MOST_LENGTH = 500;

  private Dates() {}

  /** Returns the script's form of a text in a pattern or, with none, in a common spelling. */
  public static String parse(@Nullable String pattern, String text, DateStyle style) {
    TemporalAccessor date = read(pattern, text, style);
    if (date instanceof LocalDateTime local && style.zone() != null) {
      date = inZone(local, style.zone(), style);
    }
    return date instanceof ZonedDateTime moment
        ? iso(moment.toInstant(), ZoneOffset.UTC)
        : iso(date);
  }

  /** Returns a date in a pattern, as text, or as a number for the epoch patterns. */
  public static Object format(String pattern, String text, DateStyle style) {
    TemporalAccessor date = read(null, text, style);
    ZoneId zone = style.zone();
    if (zone != null && date instanceof ZonedDateTime moment) {
      date = moment.withZoneSameInstant(zone);
    } else if (zone != null && date instanceof LocalDateTime local) {
      date = inZone(local, zone, style);
    } else if (zone != null && date instanceof LocalDate day) {
      date = day.atStartOfDay(zone);
    }
    try {
      if (!isEpoch(pattern)) {
        return DatePatterns.compile(pattern, style.locale()).format(date);
      }
      Instant moment = Instant.from(date);
      return pattern.equals(EPOCH_SECONDS) ? moment.getEpochSecond() : moment.toEpochMilli();
    } catch (UnsupportedTemporalTypeException e) {
      throw lacks(pattern, text, " (" + e.getMessage() + ")");
    } catch (DateTimeException e) {
      throw lacks(pattern, text, "");
    }
  }

  /**
   * Writes a moment. UTC is {@code +00:00}, because {@code Z} would sort a whole second after its
   * own fractions.
   */
  public static String iso(Instant moment, ZoneId zone) {
    ZonedDateTime there = moment.atZone(zone);
    ZoneOffset offset = there.getOffset();
    return iso(there.toLocalDateTime()) + (offset.equals(ZoneOffset.UTC) ? "+00:00" : offset);
  }

  static String iso(TemporalAccessor local) {
    if (local instanceof LocalDateTime) {
      return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(local);
    }
    return local instanceof LocalTime
        ? DateTimeFormatter.ISO_LOCAL_TIME.format(local)
        : local.toString();
  }

  /** Places a time in a zone, and refuses one that the zone skips or has twice. */
  static ZonedDateTime inZone(LocalDateTime local, ZoneId zone, DateStyle style) {
    List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
    if (offsets.isEmpty()) {
      throw new Crash(iso(local) + " does not exist in " + zone + ": the clocks skip it");
    } else if (offsets.size() > 1 && style.overlap() == null) {
      throw new Crash(
          iso(local)
              + " occurs twice in "
              + zone
              + "; say which with { overlap = earlier } or { overlap = later }");
    }
    int index = style.overlap() == DateStyle.Overlap.LATER ? offsets.size() - 1 : 0;
    return ZonedDateTime.ofStrict(local, offsets.get(index), zone);
  }

  static TemporalAccessor read(@Nullable String pattern, String text, DateStyle style) {
    if (text.length() > MOST_LENGTH) {
      throw noDate(text, "it is too long");
    }
    String bare = Spaces.strip(text);
    TemporalAccessor date;
    try {
      if (pattern == null) {
        date = CommonDates.read(bare.replace('\u00A0', ' ').replace('\u202F', ' '), style);
      } else {
        date =
            isEpoch(pattern) ? fromEpoch(pattern, bare) : DatePatterns.read(pattern, bare, style);
      }
    } catch (DateTimeParseException e) {
      Throwable cause = e.getCause();
      String mismatch = "it does not fit the pattern at character " + (e.getErrorIndex() + 1);
      throw noDate(text, cause == null ? mismatch : cause.getMessage());
    } catch (DateTimeException | ArithmeticException e) {
      throw noDate(text, e.getMessage());
    }
    if (date == null) {
      throw noDate(
          text,
          "its form is unknown; give parse-date a pattern, such as dd/MM/yy or epoch-seconds");
    }
    return date;
  }

  private static ZonedDateTime fromEpoch(String unit, String text) {
    Number number = text.length() > 30 ? null : Numerals.parse(text, Limits.defaults());
    BigDecimal count = number == null ? null : new BigDecimal(number.toString());
    if (count == null) {
      throw new DateTimeException("it is no number");
    }
    BigDecimal seconds = unit.equals(EPOCH_MILLIS) ? count.movePointLeft(3) : count;
    if (seconds.compareTo(BigDecimal.valueOf(253_402_300_800L)) >= 0
        || seconds.compareTo(BigDecimal.valueOf(-62_167_219_200L)) < 0) {
      throw new DateTimeException("as " + unit + " it is outside the years 0 to 9999");
    }
    long nanos = seconds.remainder(BigDecimal.ONE).movePointRight(9).longValue();
    return Instant.ofEpochSecond(seconds.longValue(), nanos).atZone(ZoneOffset.UTC);
  }

  private static boolean isEpoch(String pattern) {
    return pattern.equals(EPOCH_SECONDS) || pattern.equals(EPOCH_MILLIS);
  }

  private static Crash lacks(String pattern, String text, String detail) {
    return new Crash(
        Printer.brief(text)
            + " lacks a part that the pattern "
            + Printer.brief(pattern)
            + " needs"
            + detail
            + "; { zone = … } places a date or a local time in a zone");
  }

  private static Crash noDate(String text, @Nullable String why) {
    return new Crash("cannot read " + Printer.brief(text) + " as a date: " + why);
  }
}
