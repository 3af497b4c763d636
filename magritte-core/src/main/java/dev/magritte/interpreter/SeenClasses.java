package dev.magritte.interpreter;

import dev.magritte.runtime.limit.Unmeasured;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The classes of the arguments that have been seen in one place. A race only loses a sighting. */
public final class SeenClasses implements Unmeasured {
  private static final int MOST = 8;
  private static final Class<?>[] NONE = {};

  private @Nullable Class<?>[] classes = NONE;

  public void note(Object[] args) {
    @Nullable Class<?>[] seen = classes;
    int count = Math.min(args.length, MOST);
    if (seen.length < count) {
      seen = Arrays.copyOf(seen, count);
      classes = seen;
    }
    for (int i = 0; i < count; i++) {
      if (seen[i] != args[i].getClass() && seen[i] != Object.class) {
        seen[i] = seen[i] == null ? args[i].getClass() : Object.class;
      }
    }
  }

  /** Returns the one class seen at a position, {@code Object} for several, or null for none. */
  public @Nullable Class<?> at(int position) {
    @Nullable Class<?>[] seen = classes;
    return position < seen.length ? seen[position] : null;
  }
}
