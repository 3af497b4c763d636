package dev.magritte.runtime.limit;

import com.google.common.collect.MapMaker;
import java.lang.ref.WeakReference;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The memory that a realm's scripts hold in Java's own arrays and collections, which otherwise
 * count as the host's. That is each copy that a JDK method has made for them, and what they have
 * added to the host's collections in the evaluations that are under way.
 */
public final class JavaHoldings implements Unmeasured {
  /** A script that goes through more collections than this is filling none of the older ones. */
  private static final int MOST_GROWING = 16;

  private static final int ENTRY_BYTES = 48;
  private static final int SMALL_ARRAY = 256;

  /** It is made on first need, because loading Guava would slow the first evaluation. */
  private @Nullable Set<Object> copies;

  private final List<Growth> growing = new ArrayList<>(2);

  JavaHoldings() {}

  /** Counts an array or a collection whole, for as long as scripts reach it. */
  public void addCopy(Object copy) {
    if (isSmallArray(copy)) {
      return;
    } else if (copies == null) {
      copies = Collections.newSetFromMap(new MapMaker().weakKeys().<Object, Boolean>makeMap());
    }
    copies.add(copy);
  }

  /** Notes that a script is about to add to a collection or map values of at least these bytes. */
  public void addTo(Object collection, long bytes) {
    Growth least = null;
    for (Growth growth : growing) {
      if (growth.refersTo(collection)) {
        growth.note(bytes);
        return;
      }
      least = least == null || growth.given < least.given ? growth : least;
    }
    if (growing.size() == MOST_GROWING) {
      growing.remove(least);
    }
    growing.add(new Growth(collection, bytes));
  }

  /** Leaves what scripts have added to the host, once no evaluation is under way. */
  void forgetGrowth() {
    growing.clear();
  }

  boolean isCopy(Object object) {
    return isSmallArray(object) || (copies != null && copies.contains(object));
  }

  /** Small arrays of numbers are too many to list, so they count whoever made them. */
  private static boolean isSmallArray(Object object) {
    return object.getClass().isArray()
        && !(object instanceof Object[])
        && Array.getLength(object) < SMALL_ARRAY;
  }

  List<Growth> growing() {
    return growing;
  }

  /** One collection of the host's that scripts add to. */
  static final class Growth extends WeakReference<Object> {
    private final int firstSize;
    private long additions;
    private long given;

    /** The bytes that it held before. They are not measured until a walk is needed anyway. */
    private long hostsBytes;

    Growth(Object collection, long bytes) {
      super(collection);
      firstSize = sizeOf(collection);
      hostsBytes = firstSize == 0 ? 0 : -1;
      note(bytes);
    }

    private void note(long bytes) {
      additions++;
      given += bytes + ENTRY_BYTES;
    }

    /** Returns how many of the bytes that the collection has now are the host's. */
    long hostsShare(Object collection, long bytes) {
      if (hostsBytes < 0) {
        // Some of the additions may have been taken out again, or have replaced others.
        long stayed = Math.max(0, Math.min(additions, (long) sizeOf(collection) - firstSize));
        hostsBytes = Math.max(0, bytes - given / additions * stayed);
      }
      return Math.min(hostsBytes, bytes);
    }

    private static int sizeOf(Object collection) {
      return collection instanceof Map<?, ?> map ? map.size() : ((Collection<?>) collection).size();
    }
  }
}
