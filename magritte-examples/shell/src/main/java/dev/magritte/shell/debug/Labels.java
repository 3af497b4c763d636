package dev.magritte.shell.debug;

import dev.magritte.common.Location;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Words places and code for a report, each on one line. */
final class Labels {
  static final String OUTSIDE_STAGES = "(main)";

  private static final int LONGEST_CODE = 48;
  private static final int MOST_PLACES = 10_000;

  /** Finding a line's number reads all the text before it. */
  private final Map<Location, String> places = new HashMap<>();

  String place(Location at) {
    if (places.size() == MOST_PLACES) {
      places.clear();
    }
    return places.computeIfAbsent(at, unused -> printable(at.toString()));
  }

  static String code(@Nullable Location stage) {
    return stage == null ? OUTSIDE_STAGES : cut(stage.text().replaceAll("\\s+", " "), LONGEST_CODE);
  }

  static String cut(String text, int most) {
    boolean fits = text.codePointCount(0, text.length()) <= most;
    return printable(fits ? text : text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…");
  }

  /** A script's text must not start a line of the report, or steer the terminal. */
  static String printable(String text) {
    StringBuilder shown = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c)) {
        shown.append("\\u%04x".formatted((int) c));
      } else {
        shown.append(c);
      }
    }
    return shown.toString();
  }
}
