package dev.magritte.value;

import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Hashes nested lists and maps on the heap, by the formulas of {@link List} and {@link Map}. An
 * instance makes one walk.
 */
abstract class HashWalk {
  /** Remembering only the hashes that took this much work costs small values nothing. */
  private static final int WORK_PER_MEMO = 64;

  /** Equal values either both hold a cycle or neither does, so all that do can share a hash. */
  private static final int CYCLIC = 0x5bd1e995;

  private @Nullable IdentityHashMap<Object, Integer> known;
  private long work;

  /** Returns the list or map to walk for a Java value, or null if it is a leaf. */
  abstract @Nullable Object contentOf(@Nullable Object value);

  abstract int hashLeaf(@Nullable Object value);

  final int walk(Object root) {
    Object rootContent = contentOf(root);
    if (rootContent == null) {
      return hashLeaf(root);
    }
    Level level = new Level(root, rootContent, null, 0);
    for (long round = 0; ; round++) {
      Work.round(round);
      if (level.rest.hasNext()) {
        Object child = level.next();
        work++;
        Object content = contentOf(child);
        if (content == null) {
          level.add(hashLeaf(child));
          continue;
        }
        Integer hash = known == null ? null : known.get(child);
        if (hash != null) {
          level.add(hash);
        } else if (child == level.landmark) {
          return CYCLIC;
        } else {
          level = new Level(Objects.requireNonNull(child), content, level, work);
        }
      } else if (level.outer == null) {
        return level.hash;
      } else {
        remember(level);
        level.outer.add(level.hash);
        level = level.outer;
      }
    }
  }

  private void remember(Level level) {
    if (work - level.workBefore >= WORK_PER_MEMO) {
      if (known == null) {
        known = new IdentityHashMap<>();
      }
      known.put(level.container, level.hash);
      // From now on this container costs no more than a leaf.
      work = level.workBefore;
    }
  }

  private static final class Level {
    final Object container;
    final @Nullable Level outer;
    final Iterator<?> rest;
    final boolean isMap;
    final long workBefore;
    final int depth;

    /** The container at the last depth that was a power of two: a cycle comes back to it. */
    final Object landmark;

    int hash;
    int keyHash;

    Level(Object container, Object content, @Nullable Level outer, long workBefore) {
      this.container = container;
      this.outer = outer;
      this.workBefore = workBefore;
      isMap = !(content instanceof List);
      rest = isMap ? ((Map<?, ?>) content).entrySet().iterator() : ((List<?>) content).iterator();
      hash = isMap ? 0 : 1;
      depth = outer == null ? 1 : outer.depth + 1;
      landmark = outer == null || Integer.bitCount(depth) == 1 ? container : outer.landmark;
    }

    @Nullable Object next() {
      if (!isMap) {
        return rest.next();
      }
      Map.Entry<?, ?> entry = (Map.Entry<?, ?>) rest.next();
      keyHash = Objects.hashCode(entry.getKey());
      return entry.getValue();
    }

    void add(int childHash) {
      hash = isMap ? hash + (keyHash ^ childHash) : 31 * hash + childHash;
    }
  }
}
