package dev.magritte.runtime.call;

import dev.magritte.common.Location;
import dev.magritte.diagnostics.Spelling;
import dev.magritte.runtime.Proc;
import dev.magritte.value.Crash;
import dev.magritte.value.Environment;
import dev.magritte.value.Environments;
import dev.magritte.value.HostKeys;
import dev.magritte.value.Numbers;
import dev.magritte.value.Numerals;
import dev.magritte.value.Printer;
import dev.magritte.value.Values;
import dev.magritte.value.Vectors;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The one definition of {@code source!key}, on environments, vectors and the host's objects. */
public final class Members {
  private Members() {}

  /**
   * Returns the member's value or a {@link Suspension} of it; or null, for a key or an index that
   * an environment or a vector does not have. A host's map without the key gives its method of that
   * name.
   */
  public static @Nullable Object find(Proc p, Object object, Object key, boolean atHead) {
    if (object instanceof Environment own) {
      return own.find(nameOf(key));
    } else if (isIndexOf(object, key)) {
      return element(object, Numbers.count(Numbers.of(key, p.limits())));
    }
    JavaObjects objects = Provider.of(p.realm()).javaObjects();
    return Environments.is(object)
        ? findInMap(p, objects, (Map<?, ?>) object, key, atHead)
        : objects.find(object, nameOf(key), atHead).get(p, object);
  }

  /**
   * Returns what {@link #find} would where the key is there just as it is given, and otherwise
   * null.
   *
   * @param likely where an environment may have the key, or -1
   */
  public static @Nullable Object findAsGiven(Object object, Object key, int likely) {
    if (key instanceof Long index) {
      return Vectors.is(object) ? element(object, index) : null;
    } else if (key instanceof String name && object instanceof Environment own) {
      return own.find(name, likely);
    }
    return key instanceof String name
            && object instanceof Map<?, ?> map
            && HostKeys.hasKey(map, name)
        ? Values.fromJava(map.get(name))
        : null;
  }

  private static @Nullable Object findInMap(
      Proc p, JavaObjects objects, Map<?, ?> map, Object key, boolean atHead) {
    if (!(key instanceof String name)) {
      return Environments.findAny(map, key);
    }
    // In `$map!get 1` the word is the method, and must not be sought among keys of other types.
    boolean isCall = atHead && !HostKeys.hasKey(map, name) && objects.meansMethod(map, name, true);
    Object value = isCall ? null : Environments.find(map, name);
    return value == null && (atHead || objects.meansMethod(map, name, false))
        ? objects.find(map, name, atHead).get(p, map)
        : value;
  }

  /** Returns a vector's element, or null if it has no such index. */
  public static @Nullable Object element(Object vector, long index) {
    int size = Vectors.size(vector);
    return index < -size || index >= size
        ? null
        : Vectors.at(vector, (int) (index < 0 ? index + size : index));
  }

  /**
   * Returns what runs when a member is a whole command. Text and lists that came from outside the
   * script never do: `filter (?row => $row!paid)` must not run whatever a cell names.
   */
  public static Object asWholeCommand(Object source, Object member) {
    if (member instanceof Boolean || member instanceof Command) {
      return member;
    }
    boolean isText = member instanceof String;
    if (!(isText || Vectors.is(member)) || !Values.isFromOutside(isText ? source : member)) {
      return member;
    } else if (member.equals("true") || member.equals("false")) {
      return member.equals("true");
    }
    throw new Crash(
        "the %s %s is data, and is not run as a command; to output it use 'put', and to run a program use 'exec'"
            .formatted(isText ? "text" : "list", Printer.brief(member)));
  }

  /** Returns what {@link #find} comes to for all objects of this one's class, or null. */
  public static JavaObjects.@Nullable Member ofClass(
      JavaObjects objects, Object object, Object key, boolean atHead) {
    if (object instanceof Environment
        || object instanceof JavaObjects.WithOwnMembers
        || isIndexOf(object, key)) {
      return null;
    } else if (!Environments.is(object)) {
      return objects.find(object, nameOf(key), atHead);
    }
    return atHead && key instanceof String name && objects.meansMethod(object, name, true)
        ? new MapMethod(name, objects.find(object, name, true))
        : null;
  }

  /** Returns the crash for a key that {@link #find} has not found. */
  public static Crash missing(Proc p, Object object, Object key, Location at) {
    if (!Environments.is(object)) {
      Number index = Numbers.of(key, p.limits());
      return new Crash("no index " + index + " in a vector of " + Vectors.size(object), at, null);
    }
    String name = Objects.requireNonNullElse(Environments.keyText(key), Printer.brief(key));
    String hint = Spelling.suggestion(name, Environments.keysToShow(object));
    return new Crash("no key '" + name + "' in " + Printer.brief(object) + hint, at, null);
  }

  public static String nameOf(Object key) {
    String name = key instanceof String text ? text : Environments.keyText(key);
    if (name == null) {
      throw new Crash("a key must be a string or a number, not " + Printer.brief(key));
    }
    return name;
  }

  private static boolean isIndexOf(Object object, Object key) {
    return Vectors.is(object) && (key instanceof Number || Numerals.spellsNumber(nameOf(key)));
  }
}
