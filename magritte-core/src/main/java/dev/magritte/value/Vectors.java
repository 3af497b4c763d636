package dev.magritte.value;

import java.lang.reflect.Array;
import java.util.AbstractList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Treats a script's vector, a host's list and a host's array alike. */
public final class Vectors {
  private Vectors() {}

  /** Tells whether a value works as a vector. */
  public static boolean is(Object value) {
    // A failed test for an interface is slow, so the commonest values are ruled out first.
    return value instanceof Vector
        || (!(value instanceof String || value instanceof Long || value instanceof Environment)
            && (value instanceof List || value.getClass().isArray()));
  }

  public static int size(Object vector) {
    return vector instanceof Vector own ? own.size() : view(vector).size();
  }

  /** Returns the script value at an index, which must be in range. */
  public static Object at(Object vector, int index) {
    return vector instanceof Vector own ? own.at(index) : Values.fromJava(view(vector).get(index));
  }

  /** Returns a vector itself, or a snapshot of a host's list or array. */
  public static Vector of(Object value) {
    if (value instanceof Vector vector) {
      return vector;
    }
    @Nullable Object[] elements = view(value).toArray();
    Object[] values = new Object[elements.length];
    for (int i = 0; i < values.length; i++) {
      Work.round(i);
      values[i] = Values.fromJava(elements[i]);
    }
    return Vector.of(values);
  }

  /** Returns the elements as Java sees them, without copying; see {@link Values#fromJava}. */
  public static List<? extends @Nullable Object> view(Object value) {
    if (value instanceof List<?> list) {
      return list;
    } else if (value.getClass().isArray()) {
      return new ArrayView(value);
    }
    throw Values.expected("a vector", value);
  }

  private static final class ArrayView extends AbstractList<@Nullable Object> {
    private final Object array;

    ArrayView(Object array) {
      this.array = array;
    }

    @Override
    public @Nullable Object get(int index) {
      return array instanceof Object[] objects ? objects[index] : Array.get(array, index);
    }

    @Override
    public int size() {
      return Array.getLength(array);
    }
  }
}
