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
import dev.magritte.value.WorkerMark;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A script's function: its code, the variables that it captured, and the file that it is from. */
public final class Closure implements Command {
  public static final Cell[] NO_CELLS = {};

  private final FunctionCode code;
  private final Cell[] cells;
  private final @Nullable Unit unit;

  /** Its compiled code, which held when the realm's names were at version {@code checkedAt}. */
  private Compiled compiled = Compiled.NONE;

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

  /** Returns the same function with other variables, and from another run of its file. */
  public Closure copy(UnaryOperator<Cell> variables, UnaryOperator<Unit> file) {
    Cell[] copies = new Cell[cells.length];
    Arrays.setAll(copies, i -> variables.apply(cells[i]));
    return new Closure(code, copies, unit == null ? null : file.apply(unit));
  }

  @Override
  public Usage usage() {
    return code.usage();
  }

  @Override
  public Object callAll(Proc p, long state, Object[] args) {
    return compiled(p, state).callAll(p, this, state, args);
  }

  @Override
  public Object call(Proc p, long state) {
    return compiled(p, state).call(p, this, state);
  }

  @Override
  public Object call(Proc p, long state, Object a) {
    return compiled(p, state).call(p, this, state, a);
  }

  @Override
  public Object call(Proc p, long state, Object a, Object b) {
    return compiled(p, state).call(p, this, state, a, b);
  }

  @Override
  public Object call(Proc p, long state, Object a, Object b, Object c) {
    return compiled(p, state).call(p, this, state, a, b, c);
  }

  /** Counts a call, and returns the code that is to take it. */
  public Compiled compiled(Proc p, long state) {
    Compiled fast = compiled;
    Realm realm = p.realm();
    boolean holds =
        fast != Compiled.NONE
            && !fast.guesses.areStale()
            && (unit == null || (unit.realm() == realm && checkedAt == realm.namesVersion()));
    fast = holds ? fast : check(p, state);
    return CallState.hasRoom(state, fast.weight) ? fast : Compiled.NONE;
  }

  private Compiled check(Proc p, long state) {
    Realm realm = p.realm();
    // A call that was handed back to the interpreter has been counted.
    boolean counts = CallState.hasRoom(state, 1) && (unit == null || unit.realm() == realm);
    Compiled fast = counts ? code.profile().called(p, this) : null;
    if (fast == null || (unit != null && !unit.admits(realm, fast.guesses))) {
      return Compiled.NONE;
    }
    checkedAt = realm.namesVersion();
    compiled = fast;
    return fast;
  }

  /** Tells whether it has this code, and is from the same run of the same file as another. */
  public boolean isSiblingOf(Closure other, FunctionCode expected) {
    return code == expected && unit == other.unit;
  }

  /** A function of a parallel worker's runs only there, and a worker runs no one else's. */
  public void checkMayRun(Proc p) {
    if (unit != null && unit.realm() != p.realm() && !belongsTo(p.realm().console().workerMark())) {
      throw WorkerMark.refusalToUse("the function '" + name() + "', which came through Java,");
    }
  }

  /** Tells whether it is the library's, or was made by the worker that has this mark. */
  public boolean belongsTo(@Nullable WorkerMark worker) {
    return unit == null || unit.realm().console().workerMark() == worker;
  }

  /** Returns the frame for a call, or first suspends if patterns could not see the callers. */
  Suspension interpret(Proc p, long state, Object[] args) {
    if (CallState.hidesCallers(state)) {
      return Callee.later(this, args);
    }
    checkMayRun(p);
    usage().check(args.length);
    code.profile().note(args, code.isLibrary());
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
