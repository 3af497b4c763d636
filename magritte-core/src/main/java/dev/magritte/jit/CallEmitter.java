package dev.magritte.jit;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFNE;

import dev.magritte.interpreter.Arguments;
import dev.magritte.interpreter.Call;
import dev.magritte.interpreter.CallState;
import dev.magritte.interpreter.Compiled;
import dev.magritte.interpreter.Operand;
import dev.magritte.interpreter.Spill;
import dev.magritte.runtime.Many;
import dev.magritte.runtime.Primitive;
import dev.magritte.runtime.Status;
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
    code.instanceOf(Spill.class);
    code.jump(IFNE, spill);
  }

  /** Takes what the call adds to the {@link CallState}. */
  void emit(Call call, long added) {
    Object fixed = operands.fixedValue(call.head());
    if (fixed instanceof Primitive primitive) {
      emitPrimitive(primitive, call.arguments());
      code.store(locals.result);
    } else if (fixed instanceof Boolean truth && call.arguments().size() == 0) {
      code.constant(Status.of(truth));
      code.store(locals.result);
    } else {
      emitGeneral(call, added);
      storeOrSpill(code, locals, spill);
    }
  }

  /** Calls the primitive's own body, which as a constant the JVM can inline. */
  private void emitPrimitive(Primitive primitive, Arguments arguments) {
    int count = arguments.size();
    Object body = count == 1 ? primitive.unary() : count == 2 ? primitive.binary() : null;
    Class<?> bodyType = count == 1 ? Primitive.Unary.class : Primitive.Binary.class;
    emitEitherWay(
        arguments,
        body != null,
        loadArguments -> {
          code.constant(body == null ? primitive : body);
          code.cast(bodyType);
          code.load(Locals.PROC);
          loadArguments.run();
          code.invoke(bodyType, "apply", 1 + count);
        },
        loadArray -> {
          code.constant(primitive, Primitive.class);
          code.load(Locals.PROC);
          loadArray.run();
          code.invoke(Primitive.class, "applyAll", 2);
        });
  }

  private void emitGeneral(Call call, long added) {
    operands.emit(call.head());
    int callee = locals.keep();
    int count = call.arguments().size();
    emitEitherWay(
        call.arguments(),
        count <= Compiled.MOST_SEPARATE,
        loadArguments -> {
          loadTarget(callee, added);
          loadArguments.run();
          code.invoke(Compiled.class, "call", 3 + count);
        },
        loadArray -> {
          loadTarget(callee, added);
          loadArray.run();
          code.invoke(Compiled.class, "callAll", 4);
        });
  }

  /** Pushes the code that will take the call, and the parameters that all its methods share. */
  private void loadTarget(int callee, long added) {
    code.load(Locals.THIS);
    code.load(Locals.SELF);
    code.load(Locals.PROC);
    code.load(callee);
    locals.loadState();
    code.push(locals.weight());
    code.invoke(Support.class, "target", 6);
    code.load(Locals.PROC);
    code.load(callee);
    locals.loadState();
    code.push(locals.weight());
    code.push(added);
    code.invoke(CallState.class, "next", 3);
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
