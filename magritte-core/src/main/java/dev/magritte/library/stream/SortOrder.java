package dev.magritte.library.stream;

import dev.magritte.value.Ordering;
import dev.magritte.value.Work;
import java.util.Comparator;

/**
 * The order for one sort. It counts its comparisons as work, so that a long sort can be stopped.
 */
final class SortOrder implements Comparator<Object> {
  private long comparisons;

  @Override
  public int compare(Object left, Object right) {
    Work.round(comparisons++);
    return Ordering.compare(left, right);
  }
}
