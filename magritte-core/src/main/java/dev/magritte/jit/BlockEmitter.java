package dev.magritte.jit;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ACMPEQ;

import dev.magritte.interpreter.Block;
import dev.magritte.interpreter.Instruction;
import dev.magritte.interpreter.instruction.AssignmentListeners;
import dev.magritte.interpreter.instruction.Bindings;
import dev.magritte.interpreter.instruction.Call;
import dev.magritte.interpreter.instruction.Computation;
import dev.magritte.interpreter.instruction.Control;
import dev.magritte.interpreter.instruction.MemberAccess;
import dev.magritte.interpreter.instruction.Pipeline;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.Suspension;
import dev.magritte.runtime.call.CallState;
import dev.magritte.runtime.channel.Capture;
import dev.magritte.runtime.scope.Name;
import dev.magritte.value.Cell;
import dev.magritte.value.Many;
import dev.magritte.value.Nil;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;

/**
 * Writes a block's instructions, which leave its result in the frame's local. One that it does not
 * know, such as a redirect, becomes a spill, and the interpreter runs the rest of the call.
 */
final class BlockEmitter {
  private final ClauseEmitter clause;
  private final Code code;
  private final OperandEmitter operands;
  private final Block block;
  private final @Nullable Point outer;
  private final Label[] labels;
  private final int result;

  /** Takes what its last command gives, or is null if that has yet to be written as output. */
  private final @Nullable Branches ends;

  BlockEmitter(ClauseEmitter clause, Block block, @Nullable Point outer, @Nullable Branches ends) {
    this.ends = ends;
    this.clause = clause;
    this.code = clause.code;
    this.operands = new OperandEmitter(clause);
    this.block = block;
    this.outer = outer;
    this.result = clause.frame.result();
    this.labels = new Label[block.size()];
    Arrays.setAll(labels, i -> new Label());
  }

  void write() {
    Label end = new Label();
    for (int i = 0; i < block.size(); i++) {
      code.mark(labels[i]);
      if (code.isLive() && !writeControl(block.instruction(i), end)) {
        Point point = clause.enter(block, i, outer);
        code.locals.scoped(() -> writeWork(point));
        clause.releaseConsumed(point);
      }
    }
    code.mark(end);
  }

  private boolean writeControl(Instruction instruction, Label end) {
    if (instruction instanceof Control.Return) {
      code.jump(GOTO, end);
    } else if (instruction instanceof Control.Jump jump) {
      code.jump(GOTO, labels[jump.target()]);
    } else if (instruction instanceof Control.JumpOnFailure jump) {
      // Only a program fails in any other way, and compiled code spills to call one.
      code.load(result);
      code.constant(Status.FAILED);
      code.jump(IF_ACMPEQ, labels[jump.target()]);
    } else if (instruction instanceof Control.Succeed) {
      code.constant(Status.OK);
      code.store(result);
    } else {
      return instruction instanceof Control.Discard;
    }
    return true;
  }

  private void writeWork(Point point) {
    Instruction instruction = point.instruction();
    if (instruction instanceof Call call) {
      deliver(point, call.into(), writeCall(call, stateFor(point, call.into())));
    } else if (instruction instanceof MemberAccess.Get get) {
      Value source = operands.value(get.source());
      clause.fill(
          get.into(), new MemberEmitter(clause).get(get, source, operands.value(get.key())));
    } else if (instruction instanceof Bindings.Store store) {
      clause.fill(store.into(), operands.value(store.value()));
    } else if (instruction instanceof Control.Output output) {
      deliver(point, Computation.OUTPUT, operands.value(output.value()));
    } else if (instruction instanceof Control.Substitute substitute) {
      Branches results = new Branches(clause.frame);
      new BlockEmitter(clause, substitute.body(), point, results).write();
      deliver(point, substitute.into(), results.join());
    } else if (instruction instanceof Pipeline pipeline) {
      writePipeline(point, pipeline);
    } else {
      writeBinding(instruction);
    }
  }

  private void writeBinding(Instruction instruction) {
    if (instruction instanceof Bindings.Unpack unpack) {
      operands.value(unpack.values()).push(code);
      code.invoke(Many.class, "all", 1);
      int values = code.keep(Object[].class);
      for (int i = 0; i < unpack.values().count(); i++) {
        code.load(values);
        code.push(i);
        code.op(AALOAD);
        clause.fill(unpack.firstSlot() + i, Value.keep(code));
      }
    } else if (instruction instanceof Bindings.Declare declare) {
      clause.fill(declare.slot(), new Value.Constant(Nil.NIL));
    } else if (instruction instanceof Bindings.Assign assign) {
      writeAssignment(operands.value(assign.value()), operands.cell(assign.target()));
    } else if (instruction instanceof Bindings.Publish publish) {
      code.constant(publish, Bindings.Publish.class);
      code.load(Code.PROC);
      operands.pushClosure();
      ((Value.Shared) clause.slot(publish.slot())).pushCell(code);
      code.invoke(Bindings.Publish.class, "publish", 3);
    } else if (instruction instanceof MemberAccess.Set set) {
      Value value = operands.value(set.value());
      Value source = operands.value(set.source());
      new MemberEmitter(clause).set(set, source, operands.value(set.key()), value);
    } else {
      clause.leaveBecause(Spill.Reason.UNSUPPORTED);
    }
  }

  private void writeAssignment(Value value, Value.Shared variable) {
    Label done = new Label();
    Class<?> type = value.unboxedAs();
    if (type.isPrimitive()) {
      variable.pushCell(code);
      value.push(code, type);
      code.invoke(Cell.class, type == long.class ? "holdLong" : "holdDouble", 1);
      code.jump(IFNE, done);
    }
    variable.pushCell(code);
    value.push(code);
    code.invoke(AssignmentListeners.class, "assign", 2);
    clause.takeResult();
    code.mark(done);
  }

  /** Returns the state for what an instruction calls, without the names of the variables here. */
  private Caller.State stateFor(Point point, int into) {
    if (into != Computation.OUTPUT || outer != null) {
      return clause.state().with(CallState.CAPTURED);
    }
    return point.site().isTail() ? clause.state() : clause.state().without(CallState.RETURNS_LAST);
  }

  private Value writeCall(Call call, Caller.State state) {
    boolean mayGuess = clause.compilation.mayGuess() && !call.defiesGuesses();
    if (mayGuess && !call.hasRun() && clause.activation.hasProfile()) {
      // A line that has never run is not worth its room until it does.
      code.jump(GOTO, clause.missed);
    }
    Value head = operands.value(call.head());
    TailLoop loop = clause.activation.loop();
    // The library's code has no profile, but its loops pass on one value for each argument.
    boolean isPlain = (call.hasRun() && !call.hasSpread()) || (loop != null && loop.has(call));
    List<Value> args = operands.values(call.arguments(), mayGuess && isPlain ? call : null);
    CallEmitter calls =
        new CallEmitter(clause, state.with(Name.bitsOf(clause.visibleNames())), mayGuess);
    if (call.gathers() || args.stream().anyMatch(Value::mayBeMany)) {
      return calls.callWithArray(head, () -> operands.pushFlattened(args));
    }
    if (loop != null && loop.takes(call, args)) {
      calls.confirmSame(head, clause.activation.closure);
      loop.jump(call, args, clause);
      return clause.result();
    } else if (mayGuess && call.isRecursion()) {
      calls.confirmSame(head, clause.activation.closure);
      head = clause.activation.closure;
    }
    return calls.call(head, mayGuess ? call.usualCallee() : null, args);
  }

  private void writePipeline(Point point, Pipeline pipeline) {
    code.constant(point, Point.class);
    clause.packSlots();
    code.load(Code.PROC);
    stateFor(point, Computation.OUTPUT).with(Name.bitsOf(clause.namesOfEarlierRounds())).push(code);
    code.constant(Instructions.namesLookedUp(pipeline).toArray(new Name[0]), Name[].class);
    code.invoke(Support.class, "runPipeline", 5);
    code.store(result);
    code.load(result);
    code.instanceOf(Suspension.class);
    code.jump(IFNE, clause.activation.suspended);
    deliver(point, Computation.OUTPUT, clause.result());
  }

  /** Sends a command's result where it belongs. In tail position it is the block's, and stays. */
  private void deliver(Point point, int into, Value value) {
    boolean mayBeStatus = value.mayBeMany();
    if (into != Computation.OUTPUT) {
      if (mayBeStatus) {
        value.push(code);
        code.invoke(Capture.class, "of", 1);
      }
      clause.fill(into, mayBeStatus ? Value.keep(code).orMany() : value);
      return;
    }
    if (point.site().isTail() && ends != null) {
      ends.end(value);
      return;
    }
    value.push(code);
    code.store(result);
    if (!point.site().isTail()) {
      Label done = new Label();
      code.load(result);
      code.instanceOf(Status.class);
      code.jump(IFNE, done);
      code.load(Code.PROC);
      stateFor(point, into).push(code);
      code.load(result);
      code.invoke(Support.class, "output", 3);
      clause.takeResult();
      code.mark(done);
    }
  }
}
