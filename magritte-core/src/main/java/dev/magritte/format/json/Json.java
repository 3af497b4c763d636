package dev.magritte.format.json;

import dev.magritte.common.Limits;
import dev.magritte.format.Origin;
import dev.magritte.format.Repeats;
import dev.magritte.format.ValueParser;
import java.net.URI;
import java.nio.file.Path;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.util.UUID;

/** The way in to reading and writing JSON. */
public final class Json {
  private Json() {}

  /** Returns a parser of documents, or of the {@code elements} of top-level arrays. */
  public static ValueParser parser(Origin origin, boolean elements, Repeats repeats) {
    return new JsonValues(origin, elements, repeats);
  }

  /** Returns one line if {@code indent} is 0, and otherwise lines joined by LF. */
  public static String text(Object value, int indent, Limits limits) {
    return JsonText.of(value, indent, limits);
  }

  /** Tells whether a host's object has a standard text, which can stand for it in a file. */
  public static boolean isTextual(Object value) {
    return value instanceof CharSequence
        || value instanceof Enum<?>
        || value instanceof TemporalAccessor
        || value instanceof TemporalAmount
        || value instanceof UUID
        || value instanceof URI
        || value instanceof Path;
  }
}
