package dev.magritte.interpreter;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.Suspension;
import dev.magritte.runtime.call.CallState;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.Usage;
import dev.magritte.value.Cell;
import dev.magritte.value.Crash;
import dev.magritte.value.Printer;
import dev.magritte.value.Vector;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A script's function: its code, the variables that it captured, and the file that it is from. */
public final class Closure implements Command {
  public static final Cell[] NO_CELLS = {};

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

  public @Nullable Cell captured(String name) {
    int index = cells.length == 0 ? -1 : code.captures().indexOf(name);
    return index < 0 ? null : cells[index];
  }

  /** Returns a closure that is written inside this one. */
  public Closure inner(FunctionCode innerCode, Cell[] innerCells) {
    return new Closure(innerCode, innerCells, unit);
  }

  @Override
  public Usage usage() {
    return code.usage();
  }

  @Override
  public Object callAll(Proc p, long state, Object[] args) {
    Compiled fast = compiled(p, state);
    return fast != null ? fast.callAll(p, this, enter(state), args) : interpret(p, state, args);
  }

  @Override
  public Object call(Proc p, long state) {
    Compiled fast = compiled(p, state);
    return fast != null ? fast.call(p, this, enter(state)) : interpret(p, state);
  }

  @Override
  public Object call(Proc p, long state, Object a) {
    Compiled fast = compiled(p, state);
    return fast != null ? fast.call(p, this, enter(state), a) : interpret(p, state, a);
  }

  @Override
  public Object call(Proc p, long state, Object a, Object b) {
    Compiled fast = compiled(p, state);
    return fast != null ? fast.call(p, this, enter(state), a, b) : interpret(p, state, a, b);
  }

  @Override
  public Object call(Proc p, long state, Object a, Object b, Object c) {
    Compiled fast = compiled(p, state);
    return fast != null ? fast.call(p, this, enter(state), a, b, c) : interpret(p, state, a, b, c);
  }

  private long enter(long state) {
    return CallState.enter(state, code.weight(), unit == null ? 0 : unit.fileNumber());
  }

  /** Counts a call, and returns compiled code for it if there is any that may run here. */
  private @Nullable Compiled compiled(Proc p, long state) {
    Realm realm = p.realm();
    if (!CallState.hasRoom(state, code.weight()) || (unit != null && unit.realm() != realm)) {
      return null;
    }
    boolean holds = compiled != null && (unit == null || checkedAt == realm.namesVersion());
    return holds ? compiled : check(realm);
  }

  private @Nullable Compiled check(Realm realm) {
    Tier.Product product = code.profile().called(this, realm);
    if (product == null) {
      return null;
    }
    for (Map.Entry<String, Object> assumed : product.commands().entrySet()) {
      if (unit().link(assumed.getKey()) != assumed.getValue()) {
        return null;
      }
    }
    checkedAt = realm.namesVersion();
    compiled = product.code();
    return compiled;
  }

  /** Returns the frame for a call, or first suspends if patterns could not see the callers. */
  private Suspension interpret(Proc p, long state, Object... args) {
    if (CallState.hidesCallers(state)) {
      return Callee.later(this, args);
    }
    usage().check(args.length);
    Object[] slots = code.newSlots(this);
    List<FunctionCode.Clause> clauses = code.clauses();
    for (int i = 0; i < clauses.size(); i++) {
      FunctionCode.Clause clause = clauses.get(i);
      if (clause.parameters().matchesAll(p, slots, args)) {
        p.countStep();
        return new CodeFrame(clause.body(), slots, true);
      }
    }
    throw new Crash(
        "no clause of '"
            + name()
            + "' matches the arguments "
            + Printer.brief(Vector.of(args.clone()))
            + "; it is defined at "
            + code.location());
  }

  @Override
  public String toString() {
    return label();
  }
}
