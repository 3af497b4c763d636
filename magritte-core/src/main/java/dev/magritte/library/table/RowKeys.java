package dev.magritte.library.table;

import dev.magritte.value.Equality;
import dev.magritte.value.Work;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Makes the keys for one hash table from the values of some columns, as {@code eq} sees them. */
final class RowKeys {
  private static final int CLASH_WORK = 256;

  private final Equality.Keys keys = new Equality.Keys();

  /** The key does not hold the array. */
  Object of(Object[] values) {
    if (values.length == 1) {
      return keys.of(values[0]);
    }
    Object[] parts = new Object[values.length];
    int hash = 0;
    for (int i = 0; i < parts.length; i++) {
      parts[i] = keys.of(values[i]);
      hash = (hash + parts[i].hashCode()) * 0x9e3779b9;
    }
    return new Compound(parts, hash);
  }

  private static final class Compound {
    private final Object[] parts;
    private final int hash;

    Compound(Object[] parts, int hash) {
      this.parts = parts;
      this.hash = hash;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      boolean same = other instanceof Compound key && Arrays.equals(parts, key.parts);
      // Keys that share a hash are all compared in one step, however many there are.
      Work.spend(same ? 0 : CLASH_WORK);
      return same;
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }
}
