package dev.magritte.runtime.stage;

import dev.magritte.runtime.Proc;
import org.jspecify.annotations.Nullable;

/** Generates the integers of a range, which a compiled loop takes unboxed. */
public final class Counter extends Generator {
  private final long end;
  private long next;

  /** Leaves {@code end} out. */
  public Counter(long first, long end) {
    this.next = first;
    this.end = end;
  }

  public boolean hasNext() {
    return next < end;
  }

  public long nextLong() {
    return next++;
  }

  @Override
  public @Nullable Object next(Proc p) {
    return hasNext() ? Long.valueOf(nextLong()) : null;
  }
}
