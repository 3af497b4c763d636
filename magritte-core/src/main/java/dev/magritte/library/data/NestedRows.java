package dev.magritte.library.data;

import dev.magritte.format.json.Json;
import dev.magritte.library.support.Rows;
import dev.magritte.library.support.Sizes;
import dev.magritte.library.support.Texts;
import dev.magritte.runtime.Proc;
import dev.magritte.value.Crash;
import dev.magritte.value.Environment;
import dev.magritte.value.Printer;
import dev.magritte.value.Sequences;
import dev.magritte.value.Values;
import dev.magritte.value.Work;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One walk through rows that hold rows, to merge or to flatten them. */
final class NestedRows {
  /** Bounds the Java stack, and so also ends a cycle. */
  private static final int MOST_DEPTH = 500;

  private final Proc proc;

  /** What the walk has made. A part that is shared is visited once for each way to it. */
  private long bytes;

  private long keys;

  private NestedRows(Proc proc) {
    this.proc = proc;
  }

  static Environment merge(Proc p, Object over, Object base) {
    return new NestedRows(p).merged(over, base, 0);
  }

  static Environment flatten(Proc p, String separator, Object row) {
    Environment flat = Rows.from(row, new Environment());
    new NestedRows(p).addAll(flat, "", separator, Rows.copy(row), 0);
    return flat;
  }

  private Environment merged(Object over, Object base, int depth) {
    Environment merged = Rows.from(over, Rows.copy(base));
    Environment changes = Rows.copy(over);
    bytes += 8L * merged.ownSize();
    int position = 0;
    for (String key : changes.keys()) {
      note(depth, 0);
      Object value = changes.ownContent(position++);
      Object old = merged.find(key);
      boolean areRows = old != null && Rows.is(Values.read(old)) && Rows.is(Values.read(value));
      merged.define(key, old != null && areRows ? merged(value, old, depth + 1) : value);
    }
    Sizes.checkRoom(proc, merged.ownSize() - 1);
    return merged;
  }

  private void addAll(
      Environment flat, String prefix, String separator, Environment row, int depth) {
    int position = 0;
    for (String name : row.keys()) {
      String key = Texts.concat(prefix, name, proc.limits());
      note(depth, key.length());
      Object value = row.ownContent(position++);
      Environment inner = partsOf(Values.read(value));
      if (inner != null && inner.ownSize() > 0) {
        Rows.from(value, flat);
        addAll(flat, key + separator, separator, inner, depth + 1);
      } else if (flat.positionOf(key) >= 0) {
        throw new Crash(
            "two values would have the key "
                + Printer.brief(key)
                + "; choose another { separator = … }");
      } else {
        Sizes.checkRoom(proc, flat.ownSize());
        flat.define(key, value);
      }
    }
  }

  /** Returns a row's fields or a sequence's elements by name, or null for a single value. */
  private static @Nullable Environment partsOf(Object value) {
    if (Rows.is(value)) {
      return Rows.copy(value);
    } else if (value instanceof byte[] || !Json.isArray(value)) {
      return null;
    }
    Object[] elements = Sequences.toVector(value).values();
    Work.allocate(48L * elements.length);
    String[] indexes = new String[elements.length];
    Arrays.setAll(indexes, Integer::toString);
    return Environment.of(indexes, elements);
  }

  private void note(int depth, int keyLength) {
    if (depth == MOST_DEPTH) {
      throw new Crash("the value contains itself, or is nested more than " + MOST_DEPTH + " deep");
    }
    bytes += 100L + keyLength;
    if (++keys % 256 == 0) {
      Work.round(keys - 1, (int) (bytes / keys));
    }
  }
}
