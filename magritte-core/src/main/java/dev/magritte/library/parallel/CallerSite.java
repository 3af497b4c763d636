package dev.magritte.library.parallel;

import dev.magritte.common.Location;
import dev.magritte.runtime.limit.Unmeasured;
import dev.magritte.runtime.scope.Name;
import dev.magritte.runtime.scope.Site;
import dev.magritte.runtime.scope.Trail;
import dev.magritte.runtime.scope.Variables;
import dev.magritte.value.Cell;
import java.util.Collection;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Stands in a worker's trail for a call that led to the fan, so that stack traces go on past the
 * fan and {@code $name} finds the callers' variables.
 */
final class CallerSite implements Site, Unmeasured {
  private final Site original;
  private final Snapshot snapshot;
  private final WorkerValues values;
  private final long nameBits;

  /** The innermost answers for all the names. */
  private final Set<String> names;

  private CallerSite(Site original, Snapshot snapshot, WorkerValues values, Set<String> names) {
    this.original = original;
    this.snapshot = snapshot;
    this.values = values;
    this.names = names;
    this.nameBits = Name.bitsOf(names);
  }

  static Trail trail(Snapshot snapshot, WorkerValues values) {
    Trail trail = Trail.EMPTY;
    for (int i = snapshot.calls.size() - 1; i >= 0; i--) {
      Set<String> names = i == 0 ? snapshot.callersNames : Set.of();
      // Sites that share their slots would count as one call.
      Object[] slots = new Object[0];
      trail = trail.visit(new CallerSite(snapshot.calls.get(i), snapshot, values, names), slots);
    }
    return trail;
  }

  @Override
  public Location location() {
    return original.location();
  }

  @Override
  public @Nullable String function() {
    return original.function();
  }

  @Override
  public int slotOf(String name) {
    return -1;
  }

  @Override
  public @Nullable Object find(String name, Object[] slots) {
    Cell frozen = names.contains(name) ? snapshot.callers.find(name) : null;
    return frozen == null ? null : values.variable(frozen);
  }

  @Override
  public Variables file(Object[] slots) {
    return values.topLevel(snapshot.file);
  }

  @Override
  public void listNames(Collection<String> known) {
    known.addAll(names);
  }

  @Override
  public long nameBits() {
    return nameBits;
  }

  @Override
  public boolean isIn(Object function) {
    return original.isIn(function);
  }
}
