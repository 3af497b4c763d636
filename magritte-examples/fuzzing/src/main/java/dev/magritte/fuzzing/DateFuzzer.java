package dev.magritte.fuzzing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.magritte.format.date.DateStyle;
import dev.magritte.format.date.Dates;
import dev.magritte.value.Crash;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;

/** Reads and writes dates. What {@code parse-date} gives, it reads back as the same date. */
public final class DateFuzzer {
  private static final DateStyle PLAIN = new DateStyle(null, Locale.ENGLISH, null, null);
  private static final DateStyle PARIS =
      new DateStyle(
          ZoneId.of("Europe/Paris"), Locale.FRENCH, DateStyle.Order.DMY, DateStyle.Overlap.LATER);

  private DateFuzzer() {}

  /** The input is a date, or a date and a pattern with a line break between them. */
  public static void fuzzerTestOneInput(byte[] input) {
    String[] parts = new String(input, UTF_8).split("\n", 2);
    for (DateStyle style : List.of(PLAIN, PARIS)) {
      if (parts.length == 2) {
        format(parts[1], parts[0], style);
      }
      String date;
      try {
        date = Dates.parse(parts.length == 2 ? parts[1] : null, parts[0], style);
      } catch (Crash refusal) {
        continue;
      }
      Fuzzing.checkSame(date, Dates.parse(null, date, PLAIN));
    }
  }

  private static void format(String pattern, String date, DateStyle style) {
    try {
      Dates.format(pattern, date, style);
    } catch (Crash refusal) {
      Fuzzing.check(!refusal.reason().isBlank(), "an error has no message");
    }
  }
}
