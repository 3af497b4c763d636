package dev.magritte.value;

import dev.magritte.common.Limits;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a vector, an array, or any other collection or iterable of the host's, in its order. */
public final class Sequences {
  private static final int BYTES_PER_ELEMENT = 8;

  private Sequences() {}

  /** Returns the elements as Java sees them, or null if the value is no sequence. */
  public static @Nullable Iterable<? extends @Nullable Object> elementsOf(Object given) {
    if (Values.isOwnData(given)) {
      return given instanceof Vector vector ? vector : null;
    } else if (given instanceof List<?> list) {
      return list;
    }
    Object value = Values.read(given);
    if (Vectors.is(value)) {
      return Vectors.view(value);
    }
    // A path iterates over paths without end, and is one thing to its users.
    return value instanceof Iterable<?> elements
            && !(value instanceof Path || value instanceof Map)
            && !HostTypes.current().hides(value.getClass())
        ? elements
        : null;
  }

  /** As {@link #elementsOf}, but an environment or a map gives its values. */
  public static @Nullable Iterable<?> valuesIn(Object value) {
    return Environments.is(value) ? Environments.view(value).values() : elementsOf(value);
  }

  /** Returns a vector itself, or a snapshot of another sequence. */
  public static Vector toVector(Object value) {
    if (value instanceof Vector vector) {
      return vector;
    }
    Iterable<?> elements = elementsOf(value);
    if (elements == null) {
      throw Values.expected("a vector", value);
    } else if (elements instanceof Collection<?> all) {
      // A synchronized collection is safe to copy, but not to iterate.
      return Vectors.of(all instanceof List ? all : Arrays.asList(all.toArray()));
    }
    Work.Meter meter = Work.meter();
    Limits limits = meter == null ? Limits.defaults() : meter.limits();
    List<Object> values = new ArrayList<>();
    for (Object element : elements) {
      OverLimit.checkSize(values.size() + 1L, limits);
      Work.round(values.size(), BYTES_PER_ELEMENT);
      values.add(Values.fromJava(element));
    }
    return Vector.copyOf(values);
  }

  public static long size(Iterable<?> elements) {
    if (elements instanceof Collection<?> all) {
      return all.size();
    }
    long size = 0;
    for (Iterator<?> rest = elements.iterator(); rest.hasNext(); rest.next()) {
      Work.round(size++);
    }
    return size;
  }

  /** Tells whether an element is equal to a value. A host's set is asked, and not searched. */
  public static boolean contains(Iterable<?> elements, Object value) {
    if (!(elements instanceof Vector) && elements instanceof Set<?> set) {
      return HostKeys.find(set, value) != null;
    }
    return indexOf(elements, value) >= 0;
  }

  /** Returns the index of the first element that is equal to a value, or -1. */
  public static long indexOf(Iterable<?> elements, Object value) {
    long index = 0;
    for (Object element : elements) {
      Work.round(index);
      if (Equality.equal(value, Values.fromJava(element))) {
        return index;
      }
      index++;
    }
    return -1;
  }
}
