package dev.magritte.value.jdk;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;

/**
 * Hashes the ISO 8601 text of a date with a time, so that all spellings of one moment share a hash.
 * Texts of timestamps are common keys, and the JDK's parser would be many times slower.
 */
public final class DateTimeText {
  /** Is returned for any other text. */
  public static final long NONE = Long.MIN_VALUE;

  private static final String START = "0000-00-00T00:00";
  private static final int FRACTION_DIGITS = 9;

  private DateTimeText() {}

  /** Returns a number that depends only on the time that the text stands for, or {@link #NONE}. */
  public static long hash(String text) {
    if (text.length() < START.length() || text.charAt(10) != 'T' || !has(text, 0, START)) {
      return NONE;
    }
    int year = 100 * pair(text, 0) + pair(text, 2);
    int month = pair(text, 5);
    int day = pair(text, 8);
    if (month < 1 || month > 12 || day < 1 || day > Month.of(month).length(Year.isLeap(year))) {
      return NONE;
    }
    long seconds = 86_400 * LocalDate.of(year, month, day).toEpochDay() + clock(text, 11);
    int at = START.length();
    if (has(text, at, ":00")) {
      seconds += pair(text, at + 1);
      at += 3;
    }
    long nanos = 0;
    if (has(text, at, ".")) {
      at++;
      for (int i = 0; i < FRACTION_DIGITS; i++) {
        nanos = 10 * nanos + (has(text, at, "0") ? text.charAt(at++) - '0' : 0);
      }
    }
    if (has(text, at, "+00:00") || has(text, at, "-00:00")) {
      seconds -= (text.charAt(at) == '-' ? -1 : 1) * clock(text, at + 1);
      at += 6;
    } else if (has(text, at, "Z")) {
      at++;
    }
    boolean isWhole = at == text.length() || (has(text, at, "[") && text.endsWith("]"));
    return isWhole ? 1_000_003 * seconds + nanos : NONE;
  }

  /** In the shape, a 0 stands for any digit. */
  private static boolean has(String text, int at, String shape) {
    if (at + shape.length() > text.length()) {
      return false;
    }
    for (int i = 0; i < shape.length(); i++) {
      char c = text.charAt(at + i);
      if (shape.charAt(i) == '0' ? c < '0' || c > '9' : c != shape.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  private static long clock(String text, int at) {
    return 3600L * pair(text, at) + 60L * pair(text, at + 3);
  }

  private static int pair(String text, int at) {
    return 10 * (text.charAt(at) - '0') + text.charAt(at + 1) - '0';
  }
}
