package dev.magritte.library.parallel;

import com.google.common.collect.BiMap;
import com.google.common.collect.HashBiMap;
import dev.magritte.interpreter.Unit;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.limit.Unmeasured;
import dev.magritte.runtime.scope.Variables;
import dev.magritte.value.Cell;
import dev.magritte.value.WorkerMark;
import java.util.AbstractMap;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A worker's realm, and its own copies of the functions and top levels that it is given. */
final class WorkerValues implements Unmeasured {
  final Realm realm;

  private final Snapshot snapshot;
  private final Owner owner;
  private final Adopting variables;

  // The keys are the owner's, and the values the worker's.
  private final BiMap<Variables, Variables> files = HashBiMap.create();
  private final BiMap<Unit, Unit> units = HashBiMap.create();

  WorkerValues(Snapshot snapshot, Owner owner) {
    this.snapshot = snapshot;
    this.owner = owner;
    this.variables = new Adopting();
    Variables context = topLevel(owner.realm.variables());
    WorkerConsole console = new WorkerConsole(owner, this::output);
    this.realm = new Realm(owner.realm.host(), console, context, true);
  }

  /** Returns the worker's form of a variable of the snapshot. */
  Cell variable(Cell frozen) {
    return variables.adopt(frozen);
  }

  Object input(Cell frozen) {
    return (Freezing.holdsFunctions(frozen) ? new Adopting().adopt(frozen) : frozen).get();
  }

  /** Returns a copy of a value for the owner. */
  Object output(Object value) {
    return Copying.isNeededFor(value) ? new Returning().copy(value) : value;
  }

  /** Returns the worker's form of a top level of the owner's. */
  Variables topLevel(Variables original) {
    return files.computeIfAbsent(original, key -> new Variables(new View(snapshot.topLevel(key))));
  }

  /** Shows a top level as a host's map would, which is only ever asked for single keys. */
  private final class View extends AbstractMap<String, @Nullable Object> implements Unmeasured {
    private final Snapshot.Scope scope;

    View(Snapshot.Scope scope) {
      this.scope = scope;
    }

    @Override
    public @Nullable Object get(@Nullable Object name) {
      Cell frozen = scope.find(String.valueOf(name));
      return frozen == null ? null : variable(frozen).get();
    }

    @Override
    public boolean containsKey(@Nullable Object name) {
      return get(name) != null;
    }

    @Override
    public Object put(String name, @Nullable Object value) {
      throw WorkerMark.refusalToChange("the variable '" + name + "'");
    }

    @Override
    public Set<Entry<String, @Nullable Object>> entrySet() {
      throw new UnsupportedOperationException();
    }
  }

  /** Makes frozen functions the worker's own, so that they can run compiled in its realm. */
  private final class Adopting extends Copying {
    Adopting() {
      super(owner.mark(), WorkerMark.FROZEN);
    }

    Cell adopt(Cell frozen) {
      Cell own = captured(frozen);
      fill();
      return own;
    }

    @Override
    Cell captured(Cell frozen) {
      if (!Freezing.holdsFunctions(frozen)) {
        return frozen;
      }
      return variable(
          frozen,
          own ->
              later(
                  () -> {
                    own.set(start(frozen.get()));
                    own.freeze();
                  }));
    }

    @Override
    Object field(Object content) {
      return content instanceof Cell ? content : start(content);
    }

    @Override
    Unit unit(Unit unit) {
      return units.computeIfAbsent(unit, key -> key.movedTo(realm, topLevel(key.file())));
    }
  }

  /** Copies a worker's values for the owner, who may change them. */
  private final class Returning extends Copying {
    /** The top levels of what the worker has imported or evaluated itself. */
    private final IdentityHashMap<Variables, Variables> newFiles = new IdentityHashMap<>(0);

    Returning() {
      super(realm.console().workerMark(), owner.mark());
    }

    @Override
    Cell captured(Cell cell) {
      if (cell.servesAnyThread()) {
        return cell;
      }
      return variable(
          cell,
          copy ->
              later(
                  () -> {
                    copy.set(start(cell.get()));
                    // Changing the copy of a shared variable would seem to work, and be lost.
                    boolean isOwn = cell.belongsTo(realm.console().workerMark());
                    copy.giveTo(isOwn && cell.link() == null ? owner.mark() : WorkerMark.FROZEN);
                  }));
    }

    @Override
    Object field(Object content) {
      return content instanceof Cell cell ? captured(cell) : start(content);
    }

    @Override
    Object foreign(ForeignChannel channel) {
      return channel.asSeenIn(owner.realm);
    }

    @Override
    Unit unit(Unit unit) {
      Unit original = units.inverse().get(unit);
      return original != null ? original : unit.movedTo(owner.realm, file(unit.file()));
    }

    private Variables file(Variables own) {
      Variables known = files.inverse().getOrDefault(own, newFiles.get(own));
      if (known != null) {
        return known;
      }
      Variables outer = own.outer();
      Variables copy = outer == null ? new Variables(null) : Variables.inside(file(outer));
      newFiles.put(own, copy);
      for (String name : own.names()) {
        Cell cell = own.cell(name);
        if (cell != null) {
          copy.define(name, captured(cell));
        }
      }
      return copy;
    }
  }
}
