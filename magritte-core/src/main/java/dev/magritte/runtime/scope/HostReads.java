package dev.magritte.runtime.scope;

import dev.magritte.value.Cell;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The variables that have kept what they last read from the host's map. They must read it again
 * once the host's code can have run.
 */
public final class HostReads {
  private final BooleanSupplier isInRealm;
  private @Nullable List<Cell> kept;

  /** {@code isInRealm} tells whether the calling thread is running the realm's scripts. */
  public HostReads(BooleanSupplier isInRealm) {
    this.isInRealm = isInRealm;
  }

  /** Keeps a value, unless the reader is another realm that was handed a function of this one. */
  void keep(Cell cell, Object value) {
    if (isInRealm.getAsBoolean()) {
      if (kept == null) {
        kept = new ArrayList<>();
      }
      cell.remember(value);
      kept.add(cell);
    }
  }

  public void forget() {
    if (kept != null && !kept.isEmpty()) {
      for (Cell cell : kept) {
        cell.forget();
      }
      kept.clear();
    }
  }
}
