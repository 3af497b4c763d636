package dev.magritte.format.date;

import java.time.ZoneId;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a date's text leaves open.
 *
 * @param zone the zone of a time that names none, and in which a moment is shown
 * @param locale the language of month and day names
 * @param order how to read a date such as 01/02/2024
 * @param overlap which of the two moments is meant when clocks go back
 */
public record DateStyle(
    @Nullable ZoneId zone, Locale locale, @Nullable Order order, @Nullable Overlap overlap) {

  /** Day first, or month first. */
  public enum Order {
    DMY,
    MDY
  }

  /** The first or the second time that the clocks show an hour. */
  public enum Overlap {
    EARLIER,
    LATER
  }
}
