package dev.magritte.format;

import dev.magritte.value.Environment;
import dev.magritte.value.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A vector or an environment that a parser is filling. */
public final class Container {
  /** Lets objects of one shape, such as the records of a log, share their array of keys. */
  public static final class Keys {
    private final String[][] recent = new String[64][];

    public String[] shared(List<String> names) {
      int slot = names.hashCode() & (recent.length - 1);
      if (recent[slot] == null || !Arrays.asList(recent[slot]).equals(names)) {
        recent[slot] = names.toArray(new String[0]);
      }
      return recent[slot];
    }
  }

  /** Up to this many keys, a scan is as fast as a hash table. */
  private static final int SMALL = 16;

  private static final int APPEND = -1;
  private static final int DISCARD = -2;

  private final boolean isObject;
  private final List<Object> values = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private @Nullable Map<String, Integer> positions;
  private int target = APPEND;

  public Container(boolean isObject) {
    this.isObject = isObject;
  }

  /** Takes the key of the next value; returns false if it is repeated and that is an error. */
  public boolean expect(String key, Repeats repeats) {
    int earlier = positions == null ? names.indexOf(key) : positions.getOrDefault(key, -1);
    if (earlier >= 0) {
      target = repeats == Repeats.LAST ? earlier : DISCARD;
      return repeats != Repeats.ERROR;
    }
    target = APPEND;
    names.add(key);
    if (names.size() > SMALL) {
      positions = positions == null ? new HashMap<>() : positions;
      for (int i = positions.size(); i < names.size(); i++) {
        positions.put(names.get(i), i);
      }
    }
    return true;
  }

  public void add(Object value) {
    if (target == APPEND) {
      values.add(value);
    } else if (target != DISCARD) {
      values.set(target, value);
    }
  }

  public int size() {
    return values.size();
  }

  public Object build(Keys keys) {
    Object[] contents = values.toArray();
    return isObject
        ? Environment.of(keys.shared(names), contents).markParsed()
        : Vector.parsed(contents);
  }
}
