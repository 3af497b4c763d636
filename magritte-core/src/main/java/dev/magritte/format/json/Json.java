package dev.magritte.format.json;

import com.fasterxml.jackson.core.Version;
import com.fasterxml.jackson.core.json.PackageVersion;
import dev.magritte.common.Limits;
import dev.magritte.format.Origin;
import dev.magritte.format.Repeats;
import dev.magritte.format.ValueParser;
import dev.magritte.value.Crash;
import dev.magritte.value.Environment;
import dev.magritte.value.Environments;
import dev.magritte.value.Sequences;
import dev.magritte.value.Values;
import dev.magritte.value.Vector;
import java.nio.file.Path;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.util.Collection;

/**
 * The way in to reading and writing JSON. A host's build often chooses the version of Jackson, so
 * this class loads without it, and says so if that version is too old.
 */
public final class Json {
  /** The oldest Jackson that will do is 2.17. */
  private static final int LEAST_MINOR = 17;

  private Json() {}

  /** Returns a parser of documents, or of the {@code elements} of top-level arrays. */
  public static ValueParser parser(Origin origin, boolean elements, Repeats repeats) {
    try {
      return new JsonValues(origin, elements, repeats);
    } catch (LinkageError unfit) {
      throw explain(unfit);
    }
  }

  /** Returns one line if {@code indent} is 0, and otherwise lines joined by LF. */
  public static String text(Object value, int indent, Limits limits) {
    try {
      return JsonText.of(value, indent, limits);
    } catch (LinkageError unfit) {
      throw explain(unfit);
    }
  }

  /** Tells whether a host's object has a standard text, which can stand for it in a file. */
  public static boolean isTextual(Object value) {
    return value instanceof CharSequence
        || Values.hasTextForm(value)
        || value instanceof TemporalAccessor
        || value instanceof TemporalAmount
        || value instanceof Path;
  }

  /** Tells whether a value is written as an array. A record is not, whatever it implements. */
  public static boolean isArray(Object value) {
    return Sequences.elementsOf(value) != null
        && !(value instanceof Record && !(value instanceof Collection));
  }

  /** Tells whether a value is written as an array or as an object. */
  public static boolean isContainer(Object value) {
    return value instanceof Environment
        || value instanceof Vector
        || (!isTextual(value) && (isArray(value) || Environments.hasFields(value)));
  }

  private static Crash explain(LinkageError unfit) {
    Version version;
    try {
      version = PackageVersion.VERSION;
    } catch (NoClassDefFoundError absent) {
      return needsJackson("none");
    }
    if (version.getMinorVersion() >= LEAST_MINOR) {
      throw unfit;
    }
    return needsJackson(version.toString());
  }

  private static Crash needsJackson(String found) {
    return new Crash(
        "JSON needs jackson-core 2."
            + LEAST_MINOR
            + " or later, but this application has "
            + found);
  }
}
