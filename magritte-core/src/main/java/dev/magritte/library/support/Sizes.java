package dev.magritte.library.support;

import dev.magritte.runtime.Proc;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Work;
import java.util.Collection;

/** Holds the library's own collections to the limit on size. */
public final class Sizes {
  private Sizes() {}

  /** Stops the script unless a collection of this size may take one more value. */
  public static void checkRoom(Proc p, int size) {
    OverLimit.checkSize(size + 1L, p.limits());
  }

  /** Returns the values in an array, if there is room for one. */
  public static Object[] toArray(Collection<Object> values) {
    Work.allocate(4L * values.size());
    return values.toArray();
  }

  public static <T> void add(Proc p, Collection<T> collection, T value) {
    checkRoom(p, collection.size());
    collection.add(value);
  }
}
