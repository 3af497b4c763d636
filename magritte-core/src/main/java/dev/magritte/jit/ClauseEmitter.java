package dev.magritte.jit;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;

import dev.magritte.interpreter.Block;
import dev.magritte.interpreter.FunctionCode;
import dev.magritte.interpreter.Unit;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.Suspension;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;

/**
 * Writes one clause: its patterns, its body, and then the code that spills. Each slot is filled by
 * one instruction, so it can stand for whatever {@link Value} that gave.
 */
final class ClauseEmitter extends Caller {
  final Activation activation;

  /** Where to go to have the interpreter run the current instruction, with no guess at fault. */
  final Label interpreted = new Label();

  private final FunctionCode.Clause clause;
  private final @Nullable Value[] slots;
  private final BitSet shared;
  private final BitSet consumed = new BitSet();
  private final List<Point> points = new ArrayList<>();
  private final int pointLocal;
  private final int localsBefore;

  ClauseEmitter(Activation activation, FunctionCode.Clause clause) {
    super(activation.frame);
    this.activation = activation;
    this.clause = clause;
    this.slots = new Value[activation.function.slotCount()];
    this.shared = activation.sharedSlots(clause);
    this.pointLocal = code.locals.variablesOfRegion().applyAsInt(int.class);
    this.localsBefore = code.locals.inUse();
    slots[FunctionCode.CLOSURE_SLOT] = activation.closure;
  }

  /** Falls through if the patterns do not match. */
  void write(List<Value> args) {
    Label mismatch = new Label();
    Label thrown = new Label();

    new PatternEmitter(this, mismatch).matchAll(clause.parameters(), args);
    enter(clause.body(), 0, null);
    writeStep();
    code.catching(
        RuntimeException.class,
        thrown,
        () -> {
          Branches ends = state().returnsLast() ? activation.ends : null;
          new BlockEmitter(this, clause.body(), null, ends).write();
          writeLastOutput();
        });
    code.jump(GOTO, activation.ends.done);

    writeSpill(thrown);
    code.mark(mismatch);
  }

  /** The JVM leaves the long way out of each place where no slice has ever ended. */
  private void writeStep() {
    Label counted = new Label();
    code.load(Code.PROC);
    code.invoke(Proc.class, "stepWithinSlice", 0);
    code.jump(IFNE, counted);
    code.load(Code.PROC);
    code.invoke(Proc.class, "extendTurn", 0);
    code.jump(IFEQ, interpreted);
    code.mark(counted);
  }

  private void writeLastOutput() {
    if (!state().returnsLast()) {
      Label done = new Label();
      code.load(frame.result());
      code.instanceOf(Status.class);
      code.jump(IFNE, done);
      code.load(Code.PROC);
      state().push(code);
      code.load(frame.result());
      code.invoke(Support.class, "outputLast", 3);
      takeResult();
      code.mark(done);
    }
  }

  private void writeSpill(Label thrown) {
    code.mark(thrown);
    code.invoke(Suspension.class, "throwing", 1);
    leaveWithResult();
    markMissed();
    leaveBecause(Spill.Reason.MISSED);

    code.mark(interpreted);
    leaveBecause(Spill.Reason.UNSUPPORTED);

    Label isSpill = new Label();
    code.mark(suspended);
    // A branch that is never taken lets the JVM leave out all that follows it.
    code.load(frame.result());
    code.instanceOf(Spill.class);
    code.jump(IFNE, isSpill);
    code.load(frame.result());
    code.invoke(Spill.class, "of", 1);
    code.store(frame.result());
    code.mark(isSpill);
    code.load(frame.result());
    code.constant(points, List.class);
    code.load(pointLocal, int.class);
    packSlots();
    code.invoke(Spill.class, "addLevel", 4);
    code.store(frame.result());
    code.jump(GOTO, activation.suspended);
  }

  /** Leaves the current instruction to the interpreter, for a reason that a spill can take. */
  void leaveBecause(Object reason) {
    if (!hasBegun()) {
      code.jump(GOTO, activation.declined);
      return;
    }
    code.constant(reason);
    leaveWithResult();
  }

  private void leaveWithResult() {
    code.store(frame.result());
    code.jump(GOTO, suspended);
  }

  /** Notes that an instruction is the one that a spill must stop at. */
  Point enter(Block block, int index, @Nullable Point outer) {
    Point point = new Point(block, index, outer, (BitSet) consumed.clone(), compilation.guesses);
    code.push(points.size());
    code.store(pointLocal, int.class);
    points.add(point);
    return point;
  }

  /** Tells whether the patterns are done with, so that there is a current instruction. */
  boolean hasBegun() {
    return !points.isEmpty();
  }

  Point point() {
    return points.get(points.size() - 1);
  }

  // Slots

  Value slot(int index) {
    return Objects.requireNonNull(slots[index]);
  }

  /** Returns what a temporary holds, which no later instruction will need. */
  Value consume(int index) {
    consumed.set(index);
    return slot(index);
  }

  void fill(int index, Value value) {
    if (shared.get(index)) {
      value.push(code);
      code.invoke(Support.class, "share", 1);
      slots[index] = new Value.Shared(code.keep(Object.class));
    } else if (value instanceof Value.Local local && local.index() == frame.result()) {
      value.push(code);
      slots[index] = local.mayBeMany() ? Value.keep(code).orMany() : Value.keep(code);
    } else {
      slots[index] = value;
    }
    slot(index).forEachLocal(code.locals::preserve);
  }

  /** Clears the temporaries that an instruction has read, or a spill would keep them alive. */
  void releaseConsumed(Point since) {
    BitSet needed = new BitSet();
    List<Value.Local> spent = new ArrayList<>();
    for (int i = 0; i < slots.length; i++) {
      Value content = slots[i];
      if (content != null && !consumed.get(i)) {
        content.forEachLocal(needed::set);
      } else if (content instanceof Value.Local local && !since.consumed().get(i)) {
        spent.add(local);
      }
    }
    for (Value.Local local : spent) {
      if (!needed.get(local.index()) && code.locals.isTakenSince(localsBefore, local.index())) {
        code.locals.zero(local.index(), local.type());
      }
    }
  }

  /** Pushes the slots as the interpreter keeps them. */
  void packSlots() {
    code.pack(slots);
  }

  // As a caller

  /** Returns the names that a call from here may find among this clause's variables. */
  Set<String> visibleNames() {
    return activation.showsCalls ? namesOfEarlierRounds() : allNames();
  }

  /** Returns the names of its variables that a lookup from here cannot see among the frames. */
  Set<String> allNames() {
    Set<String> names = Instructions.namesAt(point().site());
    names.addAll(namesOfEarlierRounds());
    return names;
  }

  Set<String> namesOfEarlierRounds() {
    TailLoop loop = activation.loop();
    return loop == null ? Set.of() : loop.unhiddenNames();
  }

  @Override
  @Nullable Value sibling() {
    Caller outer = activation.caller;
    return !activation.function.isLibrary()
        ? activation.closure
        : outer == null ? null : outer.sibling();
  }

  @Override
  @Nullable Unit sampleUnit() {
    return activation.unit;
  }

  @Override
  State state() {
    return activation.state;
  }

  @Override
  boolean isInLoop() {
    return activation.loop() != null || (activation.caller != null && activation.caller.isInLoop());
  }

  @Override
  Caller root() {
    return activation.caller == null ? this : activation.caller.root();
  }
}
