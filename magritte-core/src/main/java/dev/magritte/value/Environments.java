package dev.magritte.value;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Treats a script's environment and a host's map alike. A map whose keys are not strings, such as
 * numbers or enums, is reached by the text of its keys.
 */
public final class Environments {
  private Environments() {}

  /** Tells whether a value works as an environment. */
  public static boolean is(Object value) {
    // A failed test for an interface is slow, so the commonest values are ruled out first.
    return value instanceof Environment
        || (!(value instanceof String || value instanceof Long || value instanceof Vector)
            && value instanceof Map);
  }

  /** Returns the script value of a key, or null if there is no such key. */
  public static @Nullable Object find(Object environment, String key) {
    if (environment instanceof Environment own) {
      return own.find(key);
    }
    Map<Object, @Nullable Object> map = hostMap(environment);
    Object hostKey = hostKey(map, key);
    return hostKey == null ? null : Values.fromJava(map.get(hostKey));
  }

  /** Returns the variable of a key, or null. For a host's map it reads and writes the entry. */
  public static @Nullable Cell cell(Object environment, String key) {
    if (environment instanceof Environment own) {
      return own.cell(key);
    }
    Object value = find(environment, key);
    if (value == null) {
      return null;
    }
    Cell cell = new Cell(value);
    cell.link(new EntryLink(environment, key));
    return cell;
  }

  /** Changes the value of a key, or adds the key. */
  public static void set(Object environment, String key, Object value) {
    if (environment instanceof Environment own) {
      own.set(key, value);
      return;
    }
    Map<Object, @Nullable Object> map = hostMap(environment);
    Object hostKey = hostKey(map, key);
    if (hostKey == null && hasOtherKeys(map)) {
      throw cannotSet(key, "the keys of the host's map are not strings", null);
    }
    try {
      map.put(hostKey == null ? key : hostKey, Values.toJava(value));
    } catch (UnsupportedOperationException e) {
      throw cannotSet(key, "the host's map is read-only", e);
    } catch (RuntimeException e) {
      throw cannotSet(key, "the host's map refused " + Values.describe(value), e);
    }
  }

  /** Returns a snapshot of the keys, in order. */
  public static List<String> keys(Object environment) {
    return environment instanceof Environment own
        ? own.keys()
        : new ArrayList<>(view(environment).keySet());
  }

  /** Returns the number of keys. */
  public static int size(Object environment) {
    return hostMap(environment).size();
  }

  /** Returns the Java values by key: an environment itself, or a snapshot of a host's map. */
  public static Map<String, @Nullable Object> view(Object environment) {
    if (environment instanceof Environment own) {
      return own;
    }
    Map<String, @Nullable Object> snapshot = new LinkedHashMap<>();
    for (Map.Entry<Object, @Nullable Object> entry : hostMap(environment).entrySet()) {
      Work.round(snapshot.size());
      snapshot.put(text(entry.getKey()), entry.getValue());
    }
    return snapshot;
  }

  /** Returns the key of a host's map that a script's key stands for, or null if it has none. */
  private static @Nullable Object hostKey(Map<Object, @Nullable Object> map, String key) {
    if (hasKey(map, key)) {
      return key;
    }
    if (hasOtherKeys(map)) {
      if (Numerals.isLiteral(key) && key.length() < 19 && key.indexOf('.') < 0) {
        // Maps by number can be large, so spare them the scan.
        Long number = Long.valueOf(key);
        Integer small = number.intValue();
        if (hasKey(map, number)) {
          return number;
        } else if (small.longValue() == number && hasKey(map, small)) {
          return small;
        }
      }
      Work.spendOnItems(map.size());
      for (Object candidate : map.keySet()) {
        if (text(candidate).equals(key)) {
          return candidate;
        }
      }
    }
    return null;
  }

  /** Asks a map for a key that may be of a type that it rejects. */
  static boolean hasKey(Map<?, ?> map, @Nullable Object key) {
    try {
      return map.containsKey(key);
    } catch (ClassCastException | NullPointerException e) {
      return false;
    }
  }

  /** Judges by the first key, so that a miss in a map of strings takes constant time. */
  private static boolean hasOtherKeys(Map<Object, @Nullable Object> map) {
    for (Object key : map.keySet()) {
      if (key != null) {
        return !(key instanceof String);
      }
    }
    return false;
  }

  private static String text(@Nullable Object key) {
    return key instanceof Enum<?> constant
        ? constant.name()
        : Printer.display(Values.fromJava(key));
  }

  @SuppressWarnings("unchecked") // Nothing more is known of a host's map.
  private static Map<Object, @Nullable Object> hostMap(Object value) {
    if (value instanceof Map) {
      return (Map<Object, @Nullable Object>) value;
    }
    throw Values.expected("an environment", value);
  }

  private static Crash cannotSet(String key, String reason, @Nullable Throwable cause) {
    return new Crash("cannot set the key " + Printer.brief(key) + ": " + reason, cause);
  }

  private static final class EntryLink implements Cell.Link {
    private final Object map;
    private final String key;

    EntryLink(Object map, String key) {
      this.map = map;
      this.key = key;
    }

    @Override
    public Object read(Object held) {
      Object value = find(map, key);
      return value == null ? Nil.NIL : value;
    }

    @Override
    public void write(Object value) {
      set(map, key, value);
    }
  }
}
