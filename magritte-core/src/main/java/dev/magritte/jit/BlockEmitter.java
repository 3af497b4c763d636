package dev.magritte.jit;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ACMPEQ;

import dev.magritte.interpreter.Block;
import dev.magritte.interpreter.Instruction;
import dev.magritte.interpreter.Operand;
import dev.magritte.interpreter.instruction.Bindings;
import dev.magritte.interpreter.instruction.Call;
import dev.magritte.interpreter.instruction.Computation;
import dev.magritte.interpreter.instruction.Control;
import dev.magritte.interpreter.instruction.MemberAccess;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.CallState;
import dev.magritte.runtime.channel.Capture;
import dev.magritte.runtime.scope.Name;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;

/**
 * Writes a block's instructions; it leaves the block's result in {@link Locals#result}. Any that it
 * does not know, such as a pipeline, becomes a spill, and the interpreter runs the rest of the
 * call.
 */
final class BlockEmitter {
  private final Code code;
  private final Locals locals;
  private final OperandEmitter operands;
  private final Label spill;
  private final Block block;
  private final @Nullable Point outer;
  private final Label[] labels;
  private final Label interpret = new Label();

  BlockEmitter(
      Code code,
      Locals locals,
      OperandEmitter operands,
      Label spill,
      Block block,
      @Nullable Point outer) {
    this.code = code;
    this.locals = locals;
    this.operands = operands;
    this.spill = spill;
    this.block = block;
    this.outer = outer;
    this.labels = new Label[block.size()];
    for (int i = 0; i < labels.length; i++) {
      labels[i] = new Label();
    }
  }

  void emit() {
    Label end = new Label();
    for (int i = 0; i < block.size(); i++) {
      FunctionEmitter.checkSize(code);
      code.mark(labels[i]);
      locals.freeScratch();
      if (!emitFlow(block.instruction(i), end) && !emitWork(enter(i))) {
        code.jump(GOTO, interpret);
      }
    }
    code.mark(interpret);
    code.invoke(Spill.class, "toInterpret", 0);
    code.store(locals.result);
    code.jump(GOTO, spill);
    code.mark(end);
  }

  /** Notes that an instruction is the one that a spill must stop at. */
  Point enter(int index) {
    Point point = new Point(block, index, outer);
    code.constant(point);
    code.store(locals.point);
    return point;
  }

  private boolean emitFlow(Instruction instruction, Label end) {
    if (instruction instanceof Control.Return) {
      code.jump(GOTO, end);
    } else if (instruction instanceof Control.Jump jump) {
      code.jump(GOTO, labels[jump.target()]);
    } else if (instruction instanceof Control.JumpOnFailure jump) {
      // Only a program fails in any other way, and compiled code spills to call one.
      code.load(locals.result);
      code.constant(Status.FAILED);
      code.jump(IF_ACMPEQ, labels[jump.target()]);
    } else if (instruction instanceof Control.Succeed) {
      code.constant(Status.OK);
      code.store(locals.result);
    } else {
      return instruction instanceof Control.Discard;
    }
    return true;
  }

  /** Returns false, having written nothing, for an instruction that it does not know. */
  private boolean emitWork(Point point) {
    Instruction instruction = point.instruction();
    if (instruction instanceof Call call && prepare(CallEmitter.operandsOf(call))) {
      boolean captured = call.into() != Computation.OUTPUT || outer != null;
      long added = callerNames(point) | (captured ? CallState.CAPTURED : 0);
      new CallEmitter(code, locals, operands, spill).emit(call, added);
      deliver(point, call.into());
    } else if (instruction instanceof MemberAccess.Get get
        && prepare(List.of(get.source(), get.key()))) {
      code.constant(get, MemberAccess.Get.class);
      code.load(Locals.PROC);
      operands.emit(get.source());
      operands.emit(get.key());
      code.invoke(MemberAccess.Get.class, "find", 3);
      CallEmitter.storeOrSpill(code, locals, spill);
      deliver(point, get.into());
    } else if (instruction instanceof Bindings.Publish publish) {
      operands.emitPublish(publish);
    } else if (instruction instanceof Control.Output output && prepare(List.of(output.value()))) {
      operands.emit(output.value());
      code.store(locals.result);
      deliver(point, Computation.OUTPUT);
    } else if (instruction instanceof Control.Substitute substitute) {
      new BlockEmitter(code, locals, operands, spill, substitute.body(), point).emit();
      deliver(point, substitute.into());
    } else if (instruction instanceof Bindings.Store store && prepare(List.of(store.value()))) {
      operands.emit(store.value());
      code.store(locals.slot(store.into()));
    } else if (instruction instanceof Bindings.Unpack unpack && prepare(List.of(unpack.values()))) {
      operands.emitUnpack(unpack);
    } else if (instruction instanceof Bindings.Assign assign
        && operands.knowsCell(assign.target())
        && prepare(List.of(assign.value()))) {
      operands.emitAssign(assign, interpret);
    } else if (instruction instanceof Bindings.Declare declare) {
      operands.emitDeclare(declare.slot());
    } else {
      return false;
    }
    return true;
  }

  private boolean prepare(List<Operand> needed) {
    for (Operand operand : needed) {
      if (!operands.knows(operand)) {
        return false;
      }
    }
    for (Operand operand : needed) {
      operands.prepare(operand, interpret);
    }
    return true;
  }

  /** Sends a command's result where it belongs. In tail position it is the block's, and stays. */
  private void deliver(Point point, int into) {
    if (into != Computation.OUTPUT) {
      code.load(locals.result);
      code.invoke(Capture.class, "of", 1);
      code.store(locals.slot(into));
    } else if (!point.site().isTail()) {
      Label done = new Label();
      code.load(locals.result);
      code.instanceOf(Status.class);
      code.jump(IFNE, done);
      code.load(Locals.PROC);
      code.load(locals.result);
      if (outer == null) {
        locals.loadState();
      } else {
        code.push(CallState.CAPTURED);
      }
      code.invoke(Support.class, "output", 3);
      CallEmitter.storeOrSpill(code, locals, spill);
      code.mark(done);
    }
  }

  private static long callerNames(Point point) {
    List<String> names = new ArrayList<>();
    if (!point.site().code().isLibrary()) {
      point.site().listNames(names);
    }
    return Name.bitsOf(names);
  }
}
