package dev.magritte.value;

import com.google.common.collect.MapMaker;
import dev.magritte.value.jdk.EnumTypes;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/** Takes one element of a host's collection, in constant time, to tell the type of the others. */
final class KeySamples {
  /** Up to this many keys may be searched. */
  static final int FEW = 32;

  private static final int LARGE = 4096;

  private KeySamples() {}

  /** Returns an element that is not null, or null if there is none to be had. */
  static @Nullable Object of(Collection<?> held) {
    boolean isJdkTable =
        held.getClass().getClassLoader() == null
            && held instanceof Set
            && !(held instanceof SortedSet);
    return isJdkTable && held.size() >= LARGE ? Remembered.of(held) : first(held);
  }

  /** As {@link #of}, for the keys of a map, which may answer for single keys only. */
  static @Nullable Object ofKeys(Map<?, ?> map) {
    try {
      Object sample = of(map.keySet());
      return sample != null ? sample : EnumTypes.anyConstant(map);
    } catch (UnsupportedOperationException cannotList) {
      return null;
    }
  }

  static boolean areFew(Set<?> held) {
    if (!(held instanceof SortedSet && held.getClass().getClassLoader() == null)) {
      return held.size() <= FEW;
    }
    // A range of a sorted set counts all its elements to tell its size.
    Iterator<?> rest = held.iterator();
    for (int i = 0; i < FEW && rest.hasNext(); i++) {
      rest.next();
    }
    return !rest.hasNext();
  }

  private static @Nullable Object first(Collection<?> held) {
    try {
      for (Object element : held) {
        if (element != null) {
          return element;
        }
      }
    } catch (UnsupportedOperationException | ConcurrentModificationException ignored) {
      // The collection is then asked for the value as it is.
    }
    return null;
  }

  /** A large hash table may start with a long empty stretch, so its sample is remembered. */
  private static final class Remembered {
    private static final Map<Object, Object> BY_SET =
        new MapMaker().weakKeys().weakValues().makeMap();

    @SuppressWarnings("CollectionUndefinedEquality") // Weak keys go by identity.
    static @Nullable Object of(Collection<?> held) {
      Object sample = BY_SET.get(held);
      if (sample == null || !HostKeys.holds(held, sample)) {
        sample = first(held);
        if (sample != null) {
          BY_SET.put(held, sample);
        }
      }
      return sample;
    }
  }
}
