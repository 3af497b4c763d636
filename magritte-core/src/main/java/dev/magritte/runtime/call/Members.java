package dev.magritte.runtime.call;

import dev.magritte.common.Location;
import dev.magritte.diagnostics.PlacedCrash;
import dev.magritte.diagnostics.Spelling;
import dev.magritte.runtime.Proc;
import dev.magritte.value.Crash;
import dev.magritte.value.Environment;
import dev.magritte.value.Environments;
import dev.magritte.value.Numbers;
import dev.magritte.value.Numerals;
import dev.magritte.value.Printer;
import dev.magritte.value.Vectors;
import org.jspecify.annotations.Nullable;

/** The one definition of {@code source!key}, on environments, vectors and the host's objects. */
public final class Members {
  private Members() {}

  /**
   * Returns the member's value or a {@link Suspension} of it; or null, for a key or an index that
   * an environment or a vector does not have. At the head of a command, a host's map without the
   * key gives its method of that name.
   */
  public static @Nullable Object find(Proc p, Object object, Object key, boolean atHead) {
    String name = nameOf(key);
    if (Environments.is(object)) {
      Object value = Environments.find(object, name);
      if (value != null || !atHead || object instanceof Environment) {
        return value;
      }
    } else if (isIndexOf(object, key)) {
      int size = Vectors.size(object);
      long index = Numbers.count(Numbers.of(key, p.limits()));
      return index < -size || index >= size
          ? null
          : Vectors.at(object, (int) (index < 0 ? index + size : index));
    }
    return Provider.of(p.realm()).javaObjects().find(object, name, atHead).get(p, object);
  }

  /** Tells whether {@link #find} goes by nothing but the class of this object and the key. */
  public static boolean isJavaMember(Object object, Object key) {
    return !Environments.is(object) && !isIndexOf(object, key);
  }

  /** Returns the crash for a key that {@link #find} has not found. */
  public static Crash missing(Proc p, Object object, Object key, Location at) {
    if (!Environments.is(object)) {
      Number index = Numbers.of(key, p.limits());
      return new PlacedCrash("no index " + index + " in a vector of " + Vectors.size(object), at);
    }
    String hint = Spelling.suggestion(nameOf(key), Environments.keys(object));
    return new PlacedCrash("no key '" + nameOf(key) + "' in " + Printer.brief(object) + hint, at);
  }

  public static String nameOf(Object key) {
    if (key instanceof String name) {
      return name;
    } else if (key instanceof Number) {
      return Printer.brief(key);
    }
    throw new Crash("a key must be a string or a number, not " + Printer.brief(key));
  }

  private static boolean isIndexOf(Object object, Object key) {
    return Vectors.is(object) && (key instanceof Number || Numerals.spellsNumber(nameOf(key)));
  }
}
