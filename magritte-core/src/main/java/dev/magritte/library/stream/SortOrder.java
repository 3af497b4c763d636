package dev.magritte.library.stream;

import dev.magritte.value.Ordering;
import dev.magritte.value.Values;
import dev.magritte.value.Work;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * The order for one sort. It counts its comparisons as work, so that a long sort can be stopped.
 */
final class SortOrder implements Comparator<Object> {
  private long comparisons;

  /** An enum, a date or the like among the keys. All text is then read as its type. */
  private @Nullable Object typed;

  /** Is called with each key before the sort. */
  void note(Object key) {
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
