package dev.magritte.library.data;

import dev.magritte.common.Limits;
import dev.magritte.value.Crash;
import dev.magritte.value.Nil;
import dev.magritte.value.Opaque;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Sequences;
import dev.magritte.value.Values;
import dev.magritte.value.Vectors;
import dev.magritte.value.Work;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Copies nested containers into the JDK's own, which a host can change and store. It walks on the
 * heap, and copies a shared container once.
 */
final class PlainCopy {
  private static final int BYTES_PER_VALUE = 32;

  /** A container that is being copied. For a map, the keys go in step with the values. */
  private record Level(Object source, Iterator<?> keys, Iterator<?> rest, Object copy) {
    @SuppressWarnings("unchecked") // The copy was made to hold any object.
    int add(@Nullable Object value) {
      if (copy instanceof Map<?, ?> map) {
        ((Map<@Nullable Object, @Nullable Object>) map).put(keys.next(), value);
        return map.size();
      }
      Collection<@Nullable Object> all = (Collection<@Nullable Object>) copy;
      all.add(value);
      return all.size();
    }
  }

  private PlainCopy() {}

  static Object of(Object root, Limits limits) {
    List<@Nullable Object> result = new ArrayList<>(1);
    // A container that is still open maps to null.
    IdentityHashMap<Object, @Nullable Object> copies = new IdentityHashMap<>();
    ArrayDeque<Level> open = new ArrayDeque<>();
    open.push(new Level(result, Collections.emptyIterator(), List.of(root).iterator(), result));
    for (long round = 0; result.isEmpty(); round++) {
      Work.round(round, BYTES_PER_VALUE);
      Object copy;
      if (open.element().rest.hasNext()) {
        Object given = open.element().rest.next();
        Object value = Values.fromJava(given);
        copy = copies.get(value);
        Level inner = copy == null ? enter(value) : null;
        if (inner != null) {
          if (copies.containsKey(value)) {
            throw new Crash("a value that contains itself has no plain copy");
          }
          copies.put(value, null);
          open.push(inner);
          continue;
        }
        copy = copy != null || value == Nil.NIL ? copy : given;
      } else {
        Level done = open.pop();
        copy = done.copy;
        copies.put(done.source, copy);
      }
      OverLimit.checkSize(open.element().add(copy), limits);
    }
    return Values.fromJava(result.get(0));
  }

  /** Returns null for a value that stays as it is, such as a host's record or its bytes. */
  private static @Nullable Level enter(Object value) {
    if (value instanceof String || value instanceof Long) {
      return null;
    } else if (value instanceof Opaque) {
      throw new Crash(Values.describe(value) + " is not data, and has no plain copy");
    }
    Object data = Values.read(value);
    if (data instanceof Map<?, ?> map) {
      Map<?, ?> entries = new LinkedHashMap<>(map);
      return new Level(
          value, entries.keySet().iterator(), entries.values().iterator(), new LinkedHashMap<>());
    }
    boolean isCopied =
        data instanceof Collection || (Vectors.is(data) && !(data instanceof byte[]));
    Iterable<?> elements = isCopied ? Sequences.elementsOf(data) : null;
    if (elements == null) {
      return null;
    }
    Object copy = data instanceof Set ? new LinkedHashSet<>() : new ArrayList<>();
    return new Level(value, Collections.emptyIterator(), elements.iterator(), copy);
  }
}
