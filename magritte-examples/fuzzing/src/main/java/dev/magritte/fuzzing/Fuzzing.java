package dev.magritte.fuzzing;

import dev.magritte.common.Limits;
import dev.magritte.format.Origin;
import dev.magritte.format.ValueParser;
import dev.magritte.value.Crash;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the targets share. */
final class Fuzzing {
  static final Limits LIMITS =
      Limits.defaults().withSteps(10_000).withMemory(1 << 24).withNumberDigits(500);
  static final Origin ORIGIN = new Origin("input", LIMITS);

  private Fuzzing() {}

  /** Parses text in chunks of so many code points. Returns null if it is refused. */
  static @Nullable List<Object> parse(ValueParser parser, String text, int chunk) {
    List<Object> values = new ArrayList<>();
    int[] points = text.codePoints().toArray();
    try {
      for (int at = 0; at < points.length; at += chunk) {
        parser.feed(new String(points, at, Math.min(chunk, points.length - at)));
        drain(parser, values);
      }
      parser.end();
      drain(parser, values);
      return values;
    } catch (Crash refusal) {
      return null;
    }
  }

  static void checkSame(@Nullable Object expected, @Nullable Object found) {
    if (!Objects.equals(expected, found)) {
      throw new AssertionError("expected " + expected + ", found " + found);
    }
  }

  static void check(boolean holds, String fault) {
    if (!holds) {
      throw new AssertionError(fault);
    }
  }

  private static void drain(ValueParser parser, List<Object> into) {
    for (Object value = parser.next(); value != null; value = parser.next()) {
      into.add(value);
    }
  }
}
