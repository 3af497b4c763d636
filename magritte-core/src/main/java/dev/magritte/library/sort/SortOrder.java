package dev.magritte.library.sort;

import dev.magritte.value.Ordering;
import dev.magritte.value.Values;
import dev.magritte.value.Work;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The order for one sort. It counts its comparisons as work, so that a long sort can be stopped.
 */
public final class SortOrder implements Comparator<Object> {
  private record Entry(Object key, Object value) {}

  private static final int BYTES_PER_ENTRY = 32;

  private long comparisons;

  /** An enum, a date or the like among the keys. All text is then read as its type. */
  private @Nullable Object typed;

  SortOrder() {}

  /** Sorts the keys, and returns their values in the same order. The sort is stable. */
  public static Object[] sort(List<Object> values, Object[] keys) {
    Work.allocate(8L * keys.length);
    int[] order = RadixSort.order(keys);
    Object[] sorted = new Object[keys.length];
    if (order != null) {
      Arrays.setAll(sorted, i -> values.get(order[i]));
      Object[] unsorted = keys.clone();
      Arrays.setAll(keys, i -> unsorted[order[i]]);
      return sorted;
    }
    SortOrder comparator = new SortOrder();
    Entry[] entries = new Entry[keys.length];
    for (int i = 0; i < keys.length; i++) {
      Work.round(i, BYTES_PER_ENTRY);
      comparator.note(keys[i]);
      entries[i] = new Entry(keys[i], values.get(i));
    }
    Arrays.sort(entries, (a, b) -> comparator.compare(a.key, b.key));
    Arrays.setAll(keys, i -> entries[i].key);
    Arrays.setAll(sorted, i -> entries[i].value);
    return sorted;
  }

  private void note(Object key) {
    if (typed == null && Values.hasTextForm(key)) {
      typed = key;
    }
  }

  @Override
  public int compare(Object left, Object right) {
    Work.round(comparisons++);
    return typed == null
        ? Ordering.compare(left, right)
        : Ordering.compare(Ordering.readBeside(left, typed), Ordering.readBeside(right, typed));
  }
}
