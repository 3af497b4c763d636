package dev.magritte.jsr223;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A map that holds nulls, and lists its keys in the order of their arrival. A read takes no lock,
 * and a write holds the map's monitor. An iterator sees the keys that were there when it was made.
 */
final class OrderedEntries extends AbstractMap<String, @Nullable Object> {
  private static final class Slot {
    final String key;
    final long arrival;
    volatile @Nullable Object value;

    Slot(String key, long arrival, @Nullable Object value) {
      this.key = key;
      this.arrival = arrival;
      this.value = value;
    }
  }

  private final Map<String, Slot> slots = new ConcurrentHashMap<>();
  private long arrivals;

  @Override
  public @Nullable Object getOrDefault(Object key, @Nullable Object otherwise) {
    Slot slot = slots.get(key);
    return slot == null ? otherwise : slot.value;
  }

  @Override
  public @Nullable Object get(Object key) {
    return getOrDefault(key, null);
  }

  @Override
  public boolean containsKey(Object key) {
    return slots.containsKey(key);
  }

  @Override
  public int size() {
    return slots.size();
  }

  @Override
  public synchronized @Nullable Object put(String key, @Nullable Object value) {
    Slot slot = slots.get(key);
    if (slot == null) {
      slots.put(key, new Slot(key, arrivals++, value));
      return null;
    }
    Object old = slot.value;
    slot.value = value;
    return old;
  }

  @Override
  public synchronized @Nullable Object remove(Object key) {
    Slot slot = slots.remove(key);
    return slot == null ? null : slot.value;
  }

  @Override
  public synchronized void clear() {
    slots.clear();
  }

  @Override
  public Set<Entry<String, @Nullable Object>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public Iterator<Entry<String, @Nullable Object>> iterator() {
        List<Slot> ordered = new ArrayList<>(slots.values());
        ordered.sort(Comparator.comparingLong(slot -> slot.arrival));
        return new Cursor(ordered.iterator());
      }

      @Override
      public int size() {
        return slots.size();
      }
    };
  }

  private final class Cursor implements Iterator<Entry<String, @Nullable Object>> {
    private final Iterator<Slot> rest;
    private @Nullable String removable;

    Cursor(Iterator<Slot> rest) {
      this.rest = rest;
    }

    @Override
    public boolean hasNext() {
      return rest.hasNext();
    }

    @Override
    public Entry<String, @Nullable Object> next() {
      Slot slot = rest.next();
      removable = slot.key;
      return new SimpleEntry<String, @Nullable Object>(slot.key, slot.value) {
        @Override
        public @Nullable Object setValue(@Nullable Object value) {
          super.setValue(value);
          return put(getKey(), value);
        }
      };
    }

    @Override
    public void remove() {
      if (removable == null) {
        throw new IllegalStateException("there is no entry to remove");
      }
      OrderedEntries.this.remove(removable);
      removable = null;
    }
  }
}
