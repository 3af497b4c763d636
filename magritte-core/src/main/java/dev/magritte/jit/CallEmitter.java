package dev.magritte.jit;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFNE;

import dev.magritte.interpreter.Operand;
import dev.magritte.interpreter.instruction.Arguments;
import dev.magritte.interpreter.instruction.Call;
import dev.magritte.runtime.Suspension;
import dev.magritte.runtime.call.CallState;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.call.Command;
import dev.magritte.value.Many;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.objectweb.asm.Label;

/** Writes one call, which leaves its result in {@link Locals#result}. */
final class CallEmitter {
  private final Code code;
  private final Locals locals;
  private final OperandEmitter operands;
  private final Label spill;

  CallEmitter(Code code, Locals locals, OperandEmitter operands, Label spill) {
    this.code = code;
    this.locals = locals;
    this.operands = operands;
    this.spill = spill;
  }

  static List<Operand> operandsOf(Call call) {
    List<Operand> all = new ArrayList<>(List.of(call.head()));
    all.addAll(OperandEmitter.listOf(call.arguments()));
    return all;
  }

  static void storeOrSpill(Code code, Locals locals, Label spill) {
    code.store(locals.result);
    code.load(locals.result);
    code.instanceOf(Suspension.class);
    code.jump(IFNE, spill);
  }

  /** Takes what the call adds to the {@link CallState}. */
  void emit(Call call, long added) {
    Object fixed = operands.fixedValue(call.head());
    Command known = fixed == null ? null : Callee.plainCommand(fixed);
    if (known != null) {
      code.constant(known);
    } else {
      operands.emit(call.head());
      code.invoke(Support.class, "command", 1);
    }
    int callee = locals.keep();
    int count = call.arguments().size();
    emitEitherWay(
        call.arguments(),
        count <= Command.MOST_SEPARATE,
        loadArguments -> {
          loadTarget(callee, added);
          loadArguments.run();
          code.invoke(Command.class, "call", 2 + count);
        },
        loadArray -> {
          loadTarget(callee, added);
          loadArray.run();
          code.invoke(Command.class, "callAll", 3);
        });
    storeOrSpill(code, locals, spill);
  }

  /** Pushes the command, and the parameters that all its methods share. */
  private void loadTarget(int callee, long added) {
    code.load(callee);
    code.cast(Command.class);
    code.load(Locals.PROC);
    locals.loadState();
    code.push(added);
    code.op(org.objectweb.asm.Opcodes.LOR);
  }

  /** Passes the arguments one by one if that is allowed and each is one value; else as an array. */
  private void emitEitherWay(
      Arguments arguments, boolean separately, Consumer<Runnable> each, Consumer<Runnable> all) {
    int[] values = new int[arguments.size()];
    boolean mayBeMany = false;
    for (int i = 0; i < values.length; i++) {
      operands.emit(arguments.operand(i));
      values[i] = locals.keep();
      mayBeMany |= arguments.operand(i).mayBeMany();
    }
    Label asArray = new Label();
    Label done = new Label();
    if (separately) {
      for (int i = 0; i < values.length; i++) {
        if (arguments.operand(i).mayBeMany()) {
          code.load(values[i]);
          code.instanceOf(Many.class);
          code.jump(IFNE, asArray);
        }
      }
      each.accept(() -> load(values));
      if (!mayBeMany) {
        return;
      }
      code.jump(GOTO, done);
    }
    code.mark(asArray);
    boolean flatten = mayBeMany;
    all.accept(() -> operands.emitArray(values.length, i -> code.load(values[i]), flatten));
    code.mark(done);
  }

  private void load(int[] values) {
    for (int value : values) {
      code.load(value);
    }
  }
}
