package dev.magritte.interpreter;

import dev.magritte.runtime.Capture;
import dev.magritte.runtime.Command;
import dev.magritte.runtime.Names;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.value.Cell;
import dev.magritte.value.Crash;
import dev.magritte.value.Printer;
import dev.magritte.value.Vector;
import dev.magritte.value.Work;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A script's function: its code, the variables that it captured, and the file that it is from. */
public final class Closure implements Command {
  static final Cell[] NO_CELLS = {};

  private final FunctionCode code;
  private final Cell[] cells;
  private final @Nullable Unit unit;

  /** Its compiled code, which held when the realm's names were at version {@code checkedAt}. */
  private @Nullable Compiled compiled;

  private int checkedAt;

  Closure(FunctionCode code, Cell[] cells, @Nullable Unit unit) {
    this.code = code;
    this.cells = cells;
    this.unit = unit;
  }

  /** Returns a library function, which captures nothing and serves every realm. */
  public static Closure ofLibrary(FunctionCode code) {
    return new Closure(code, NO_CELLS, null);
  }

  /** Returns the closure whose call these slots belong to. */
  public static Closure in(Object[] slots) {
    return (Closure) slots[FunctionCode.CLOSURE_SLOT];
  }

  public FunctionCode code() {
    return code;
  }

  public Cell cell(int index) {
    return cells[index];
  }

  /** Returns the file that this is from; a library function has none. */
  public Unit unit() {
    if (unit == null) {
      throw new IllegalStateException("library code looked up a name");
    }
    return unit;
  }

  @Nullable Cell captured(String name) {
    int index = cells.length == 0 ? -1 : code.captures().indexOf(name);
    return index < 0 ? null : cells[index];
  }

  /** Returns a closure that is written inside this one. */
  Closure inner(FunctionCode innerCode, Cell[] innerCells) {
    return new Closure(innerCode, innerCells, unit);
  }

  Object[] newSlots() {
    Work.allocate(4L * code.slotCount());
    Object[] slots = new Object[code.slotCount()];
    slots[FunctionCode.CLOSURE_SLOT] = this;
    return slots;
  }

  @Override
  public String name() {
    String name = code.name();
    return name == null ? "script" : name;
  }

  @Override
  public void call(Proc p, Object[] args) {
    Compiled fast = entry(p);
    if (fast == null) {
      interpret(p, args);
    } else {
      finish(p, fast.callAll(p, this, CallState.first(p), args));
    }
  }

  @Override
  public @Nullable Object callWith(Proc p, Object argument) {
    Compiled fast = entry(p);
    if (fast == null) {
      interpret(p, new Object[] {argument});
      return null;
    }
    Object result = fast.call(p, this, CallState.first(p), argument);
    if (result instanceof Spill spill) {
      spill.resume(p);
      return null;
    }
    return result;
  }

  private static void finish(Proc p, Object result) {
    if (result instanceof Spill spill) {
      spill.resume(p);
    } else {
      p.finish(result);
    }
  }

  /** At the limit on depth, only the interpreter knows whether the call is a tail call. */
  private @Nullable Compiled entry(Proc p) {
    return p.callsLeft() == 0 || p.isInterpreting() ? null : compiled(p);
  }

  @Override
  public void capture(Proc p, Object[] args, Object[] results, int index) {
    Compiled fast = entry(p);
    if (fast == null) {
      Capture.enter(p, results, index);
      interpret(p, args);
      return;
    }
    keep(p, fast.callAll(p, this, CallState.first(p) | CallState.CAPTURED, args), results, index);
  }

  @Override
  public void captureWith(Proc p, Object first, Object second, Object[] result) {
    Compiled fast = entry(p);
    if (fast == null) {
      Capture.enter(p, result, 0);
      interpret(p, new Object[] {first, second});
      return;
    }
    keep(p, fast.call(p, this, CallState.first(p) | CallState.CAPTURED, first, second), result, 0);
  }

  private static void keep(Proc p, Object result, Object[] results, int index) {
    if (result instanceof Spill spill) {
      Capture.enter(p, results, index);
      spill.resume(p);
    } else {
      results[index] = Capture.of(result);
    }
  }

  /** Counts a call, and returns compiled code for it if there is any that holds in this realm. */
  public @Nullable Compiled compiled(Proc p) {
    Realm realm = p.realm();
    if (unit != null && unit.realm() != realm) {
      return null;
    }
    if (compiled != null && (unit == null || checkedAt == realm.namesVersion())) {
      return compiled;
    }
    return check(realm);
  }

  private @Nullable Compiled check(Realm realm) {
    Tier.Product product = code.profile().called(this, realm);
    if (product == null) {
      return null;
    }
    for (Map.Entry<String, Object> assumed : product.commands().entrySet()) {
      if (fixedCommand(realm, assumed.getKey()) != assumed.getValue()) {
        return null;
      }
    }
    checkedAt = realm.namesVersion();
    compiled = product.code();
    return compiled;
  }

  /** Returns what the host or library has under a name, unless a variable hides it. */
  public @Nullable Object fixedCommand(Realm realm, String name) {
    return Names.commandCell(realm, unit().file(), name) == null ? realm.host().find(name) : null;
  }

  private void interpret(Proc p, Object[] args) {
    Object[] slots = newSlots();
    List<FunctionCode.Clause> clauses = code.clauses();
    for (int i = 0; i < clauses.size(); i++) {
      FunctionCode.Clause clause = clauses.get(i);
      if (clause.parameters().matchesAll(p, slots, args)) {
        p.push(new CodeFrame(clause.body(), slots, true));
        return;
      }
    }
    throw new Crash(
        "no clause of '"
            + name()
            + "' matches the arguments "
            + Printer.brief(Vector.of(args.clone()))
            + (code.isLibrary() ? "" : "; it is defined at " + code.location()));
  }

  @Override
  public String toString() {
    return label();
  }
}
