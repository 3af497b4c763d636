package dev.magritte.value;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Treats a script's environment, a host's map, and the properties of a record or a bean alike. A
 * map's keys may be of any type: see {@link HostKeys}.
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

  /** Tells whether a value works as an environment, or has properties that can be read as one. */
  public static boolean hasFields(Object value) {
    return value instanceof Environment || fieldsOf(value) != null;
  }

  /** Returns the environment or the map that holds a value's fields, or null if it has none. */
  public static @Nullable Map<?, ?> fieldsOf(Object given) {
    if (Values.isOwnData(given)) {
      return given instanceof Environment own ? own : null;
    } else if (given instanceof Map<?, ?> map) {
      return map;
    }
    Object value = Values.isHostObject(given) ? Values.read(given) : given;
    if (value instanceof Map<?, ?> map) {
      return map;
    }
    return Values.isHostObject(value) ? HostTypes.current().properties(value) : null;
  }

  /** Returns the text that a value stands for as a key, or null if it stands for none. */
  public static @Nullable String keyText(Object key) {
    if (key instanceof String || key instanceof Long) {
      return key.toString();
    }
    Object value = Values.read(key);
    boolean hasText = value instanceof String || Numbers.is(value) || Values.hasTextForm(value);
    return hasText ? KeyTexts.of(value) : null;
  }

  /** Returns the script value of a key, or null if there is no such key. */
  public static @Nullable Object find(Object environment, String key) {
    return environment instanceof Environment own ? own.find(key) : findInMap(environment, key);
  }

  /** As {@link #find}, for a key that may be any value. */
  public static @Nullable Object findAny(Object environment, Object key) {
    if (environment instanceof Environment own) {
      String text = keyText(key);
      return text == null ? null : own.find(text);
    }
    return findInMap(environment, key);
  }

  /** Tells whether there is a key, which may be any value, without reading a host's property. */
  public static boolean hasKey(Object environment, Object key) {
    return environment instanceof Environment
        ? findAny(environment, key) != null
        : HostKeys.inMap(hostMap(environment), key) != null;
  }

  private static @Nullable Object findInMap(Object environment, Object key) {
    Map<Object, @Nullable Object> map = hostMap(environment);
    Object hostKey = HostKeys.inMap(map, key);
    return hostKey == null ? null : Values.fromJava(map.get(hostKey == Nil.NIL ? null : hostKey));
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
    } else {
      setInMap(environment, key, value);
    }
  }

  /** As {@link #set}, for a host's map and a key that may be any value. */
  public static void setInMap(Object environment, Object key, Object value) {
    Map<Object, @Nullable Object> map = hostMap(environment);
    Object hostKey = HostKeys.inMap(map, key);
    hostKey = hostKey != null ? hostKey : HostKeys.newKey(map, key);
    if (hostKey == null) {
      throw cannotSet(
          key, "the keys of the host's map are not strings, and it is not of their type", null);
    }
    Work.addToJava(map, hostKey, value);
    try {
      map.put(hostKey == Nil.NIL ? null : hostKey, Values.toJava(value));
    } catch (UnsupportedOperationException e) {
      throw cannotSet(key, "the host's map is read-only", e);
    } catch (RuntimeException e) {
      throw cannotSet(key, "the host's map refused " + Values.describe(value), e);
    }
  }

  /** Removes a key, which may be any value, and tells whether there was one. */
  public static boolean remove(Object environment, Object key) {
    if (!is(environment)) {
      throw Values.expected("an environment or a map", environment);
    } else if (environment instanceof Environment own) {
      String text = keyText(key);
      boolean isRemoved = text != null && own.removeOwn(text);
      if (!isRemoved && hasKey(own, key)) {
        throw new Crash("cannot remove the key " + Printer.brief(key) + ": it is a parent's");
      }
      return isRemoved;
    }
    Map<Object, @Nullable Object> map = hostMap(environment);
    Object hostKey = HostKeys.inMap(map, key);
    try {
      if (hostKey != null) {
        map.remove(hostKey == Nil.NIL ? null : hostKey);
      }
    } catch (RuntimeException e) {
      String why = e instanceof UnsupportedOperationException ? "is read-only" : "refused";
      throw new Crash("cannot remove the key " + Printer.brief(key) + ": the host's map " + why, e);
    }
    return hostKey != null;
  }

  /** Returns a snapshot of the keys, in order. */
  public static List<String> keys(Object environment) {
    if (environment instanceof Environment own) {
      return own.keys();
    }
    Set<String> keys = new LinkedHashSet<>();
    Object sample = null;
    for (Object key : hostMap(environment).keySet()) {
      Work.round(keys.size());
      sample = sample == null ? key : sample;
      keys.add(KeyTexts.handOut(key, sample));
    }
    return new ArrayList<>(keys);
  }

  /** Returns the keys for a message. Of a host's map, which may be vast, they are the first few. */
  public static List<String> keysToShow(Object environment) {
    if (environment instanceof Environment own) {
      return own.keys();
    }
    List<String> keys = new ArrayList<>();
    Iterator<?> rest = hostMap(environment).keySet().iterator();
    while (keys.size() < KeySamples.FEW && rest.hasNext()) {
      keys.add(KeyTexts.of(rest.next()));
    }
    return keys;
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
      snapshot.put(KeyTexts.of(entry.getKey()), entry.getValue());
    }
    return snapshot;
  }

  @SuppressWarnings("unchecked") // Nothing more is known of a host's map.
  private static Map<Object, @Nullable Object> hostMap(Object value) {
    Map<?, ?> map = fieldsOf(value);
    if (map != null) {
      return (Map<Object, @Nullable Object>) map;
    }
    throw Values.expected("an environment", value);
  }

  private static Crash cannotSet(Object key, String reason, @Nullable Throwable cause) {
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
