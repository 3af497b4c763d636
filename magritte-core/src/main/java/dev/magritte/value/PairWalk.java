package dev.magritte.value;

import com.google.common.base.Equivalence;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Walks two values side by side, on the heap, up to their first difference. An instance makes one
 * walk.
 *
 * <p>A pair that is met again counts as equal: either it was, or the walk is still inside it and
 * will find the difference anyway. That ends cycles and keeps shared structure cheap.
 */
abstract class PairWalk {
  /** Remembering one pair for this much work bounds the time, and costs small values nothing. */
  private static final int WORK_PER_MEMO = 64;

  /** Two iterators for each pair of containers that has elements left, the left one on top. */
  private final ArrayDeque<Iterator<?>> open = new ArrayDeque<>(8);

  private @Nullable Set<Object> seen;
  private long work;

  /** Compares two Java values. For containers, it returns what {@code enter…} does. */
  abstract int visit(@Nullable Object left, @Nullable Object right);

  /** Returns the first result of a visit that is not zero. A list that ends first is the lesser. */
  final int walk(Object left, Object right) {
    int order = visit(left, right);
    for (long round = 0; order == 0 && !open.isEmpty(); round++) {
      Work.round(round);
      Iterator<?> lefts = open.pop();
      Iterator<?> rights = open.pop();
      if (!lefts.hasNext() || !rights.hasNext()) {
        order = Boolean.compare(lefts.hasNext(), rights.hasNext());
        continue;
      }
      Object nextLeft = lefts.next();
      Object nextRight = rights.next();
      if (lefts.hasNext() || rights.hasNext()) {
        open.push(rights);
        open.push(lefts);
      }
      order = visit(nextLeft, nextRight);
    }
    return order;
  }

  /** Goes on with the elements of two vectors. */
  final int enterVectors(Object left, Object right) {
    List<?> lefts = Vectors.view(left);
    if (isNew(left, right, lefts.size())) {
      open.push(Vectors.view(right).iterator());
      open.push(lefts.iterator());
    }
    return 0;
  }

  /** Goes on with the values of two maps, or returns 1 if their keys differ. */
  final int enterMaps(Map<?, ?> left, Map<?, ?> right) {
    int size = left.size();
    if (size != right.size()) {
      return 1;
    }
    List<@Nullable Object> lefts = new ArrayList<>(size);
    List<@Nullable Object> rights = new ArrayList<>(size);
    for (Map.Entry<?, ?> entry : left.entrySet()) {
      if (!HostKeys.hasKey(right, entry.getKey())) {
        return 1;
      }
      Work.round(lefts.size());
      lefts.add(entry.getValue());
      rights.add(right.get(entry.getKey()));
    }
    open.push(rights.iterator());
    open.push(lefts.iterator());
    return 0;
  }

  /** Tells whether a pair still has to be compared, which will take about this much work. */
  final boolean isNew(Object left, Object right, int cost) {
    if (left == right || (seen != null && seen.contains(pair(left, right)))) {
      return false;
    }
    work += cost + 1L;
    if (work >= WORK_PER_MEMO) {
      work = 0;
      if (seen == null) {
        seen = new HashSet<>();
      }
      seen.add(pair(left, right));
    }
    return true;
  }

  private static Object pair(Object left, Object right) {
    return List.of(Equivalence.identity().wrap(left), Equivalence.identity().wrap(right));
  }
}
