package dev.magritte.library.sort;

import dev.magritte.library.support.Options;
import dev.magritte.value.Crash;
import dev.magritte.value.Nil;
import dev.magritte.value.Values;
import dev.magritte.value.Vectors;
import dev.magritte.value.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The options of a sort: which way each part of the key runs, and where nil goes. */
final class Direction {
  static final Direction ASCENDING = new Direction(List.of(false), null);

  enum Nils {
    FIRST,
    LAST
  }

  /** One flag for the whole key, or one for each of its parts. */
  private final List<Boolean> descending;

  private final @Nullable Nils nils;

  private Direction(List<Boolean> descending, @Nullable Nils nils) {
    this.descending = descending;
    this.nils = nils;
  }

  static Direction of(Options options, boolean descends, @Nullable Nils usualNils) {
    Nils nils = options.choice("nils", List.of(Nils.values()));
    Object given = options.value("descending");
    List<Boolean> flags = new ArrayList<>();
    if (given == null || !Vectors.is(given) || Vectors.size(given) == 0) {
      flags.add(options.flag("descending", descends));
    } else {
      for (Object flag : Vectors.of(given).values()) {
        if (!List.of(true, false, "true", "false").contains(flag)) {
          throw options.wrong("descending", "$true or $false, or a vector of those");
        }
        flags.add(Boolean.valueOf(flag.toString()));
      }
    }
    return new Direction(flags, nils == null ? usualNils : nils);
  }

  /** As {@link SortOrder#sort}, in this direction. */
  Object[] sort(List<Object> values, Object[] keys) {
    if (nils == null && descending.equals(ASCENDING.descending)) {
      return SortOrder.sort(values, keys);
    }
    Work.allocate(40L * keys.length);
    Object[] order = new Object[keys.length];
    Arrays.setAll(order, i -> i);
    int parts = partsOf(keys);
    if (parts == 0) {
      order = sorted(order, i -> keys[i], descending.get(0));
    }
    // Each pass is stable, so the first part, which is sorted last, counts the most.
    for (int next = parts - 1; next >= 0; next--) {
      int part = next;
      boolean descends = descending.get(descending.size() == 1 ? 0 : part);
      order = sorted(order, i -> Vectors.at(keys[i], part), descends);
    }
    Object[] unsorted = keys.clone();
    Object[] sorted = new Object[keys.length];
    for (int i = 0; i < sorted.length; i++) {
      keys[i] = unsorted[(Integer) order[i]];
      sorted[i] = values.get((Integer) order[i]);
    }
    return sorted;
  }

  /** Returns the keys from the least to the greatest, given them in this direction. */
  List<Object> ascending(Object[] sortedKeys) {
    List<Object> keys = Arrays.asList(sortedKeys);
    if (nils != null || descending.get(0)) {
      keys = new ArrayList<>(keys);
      keys.removeIf(key -> key == Nil.NIL);
    }
    if (descending.get(0)) {
      Collections.reverse(keys);
    }
    return keys;
  }

  /** Returns the number of parts that every key has, or 0 if the keys are sorted whole. */
  private int partsOf(Object[] keys) {
    int parts = descending.size() > 1 ? descending.size() : -1;
    for (int i = 0; i < keys.length; i++) {
      Work.round(i);
      int size = Vectors.is(keys[i]) ? Vectors.size(keys[i]) : 0;
      parts = parts < 0 ? size : parts;
      if (size != parts && descending.size() > 1) {
        throw new Crash(
            "the option 'descending' is for a key of %d parts, but a key is %s"
                .formatted(parts, Values.describe(keys[i])));
      } else if (size != parts) {
        return 0;
      }
    }
    return Math.max(0, parts);
  }

  private Object[] sorted(Object[] indexes, IntFunction<Object> keyAt, boolean descends) {
    List<Object> present = new ArrayList<>(indexes.length);
    List<Object> absent = new ArrayList<>();
    for (int i = 0; i < indexes.length; i++) {
      Work.round(i);
      boolean isNil = nils != null && Values.read(keyAt.apply((Integer) indexes[i])) == Nil.NIL;
      (isNil ? absent : present).add(indexes[i]);
    }
    // Reversing both before and after keeps equal keys in their first order.
    if (descends) {
      Collections.reverse(present);
    }
    Object[] keys = new Object[present.size()];
    Arrays.setAll(keys, i -> keyAt.apply((Integer) present.get(i)));
    List<Object> order = new ArrayList<>(Arrays.asList(SortOrder.sort(present, keys)));
    if (descends) {
      Collections.reverse(order);
    }
    order.addAll(nils == Nils.FIRST ? 0 : order.size(), absent);
    return order.toArray();
  }
}
