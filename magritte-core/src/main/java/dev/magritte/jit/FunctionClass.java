package dev.magritte.jit;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.ARRAYLENGTH;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;

import dev.magritte.interpreter.Block;
import dev.magritte.interpreter.Closure;
import dev.magritte.interpreter.Compiled;
import dev.magritte.interpreter.FunctionCode;
import dev.magritte.interpreter.Guesses;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Command;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;

/** Writes the {@link Compiled} of a function: a method for each number of arguments. */
final class FunctionClass {
  static final int THIS = 0;
  static final int SELF = 2;
  private static final int STATE = 3;
  private static final int FIRST_ARGUMENT = 5;

  private static final int MOST_SLOTS = 100;

  /** A clause with a rest that has never run is compiled for up to this many more arguments. */
  private static final int FEW_MORE = 3;

  private final Compilation compilation;
  private final Closure sample;

  private FunctionClass(Compilation compilation, Closure sample) {
    this.compilation = compilation;
    this.sample = sample;
  }

  static @Nullable Compiled compile(Proc p, Closure sample, Guesses guesses) {
    return isSmallEnough(sample.code())
        ? Compilation.attempt(
            p, guesses, Compiled.class, it -> new FunctionClass(it, sample).write())
        : null;
  }

  static boolean isSmallEnough(FunctionCode function) {
    return function.slotCount() <= MOST_SLOTS && Instructions.count(function) <= Block.LONG;
  }

  private Compiled write() {
    Code many = null;
    for (int count = 0; count <= Compiled.MOST_ARGUMENTS; count++) {
      if (!takes(count)) {
        continue;
      }
      if (count <= Command.MOST_SEPARATE) {
        Code code =
            compilation.hiddenClass.override(Code.method(Compiled.class, "call", 3 + count));
        writeBody(code, count, i -> Value.Local.of(FIRST_ARGUMENT + i, Object.class));
      } else {
        many = many != null ? many : beginCallAll();
        writeForArray(many, count);
      }
    }
    if (many != null) {
      finishCallAll(many);
    }
    return (Compiled)
        compilation.hiddenClass.instantiate(compilation.guesses, compilation.weight());
  }

  private boolean takes(int count) {
    FunctionCode function = sample.code();
    boolean isSeen = function.profile().hasBeenCalledWith(count);
    boolean knowsCounts = function.profile().hasRun();
    for (FunctionCode.Clause clause : function.clauses()) {
      int more = count - clause.parameters().elements().size();
      if (clause.parameters().fits(count) && count >= function.usage().least()) {
        if (isSeen || (more <= FEW_MORE && !(compilation.mayGuess() && knowsCounts))) {
          return true;
        }
      }
    }
    return false;
  }

  private Code beginCallAll() {
    return compilation.hiddenClass.override(Code.method(Compiled.class, "callAll", 4));
  }

  private void writeForArray(Code code, int count) {
    Label other = new Label();
    code.load(FIRST_ARGUMENT);
    code.op(ARRAYLENGTH);
    code.push(count);
    code.jump(IF_ICMPNE, other);
    writeBody(
        code,
        count,
        i -> {
          code.load(FIRST_ARGUMENT);
          code.push(i);
          code.op(AALOAD);
          return Value.keep(code);
        });
    code.mark(other);
  }

  private static void finishCallAll(Code code) {
    Method inherited = Code.method(Compiled.class, "callAll", 4);
    code.load(THIS);
    code.load(Code.PROC);
    code.load(SELF);
    code.load(STATE, long.class);
    code.load(FIRST_ARGUMENT);
    String owner = Type.getInternalName(Compiled.class);
    code.emit(
        out ->
            out.visitMethodInsn(
                INVOKESPECIAL, owner, "callAll", Type.getMethodDescriptor(inherited), false));
    code.exit(ARETURN);
  }

  private void writeBody(Code code, int count, IntFunction<Value> argument) {
    List<Value> args = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      args.add(argument.apply(i));
    }
    boolean isLibrary = sample.code().isLibrary();

    Caller.Frame frame = new Caller.Frame(compilation, code, code.locals.newVariable(Object.class));
    Value self = Value.Local.of(SELF, Object.class).closureOf(sample.code());
    Caller.State state = Caller.State.entering(frame, STATE, isLibrary ? null : self);
    new Activation(frame, null, sample.code(), self, isLibrary ? null : sample.unit(), state)
        .write(args)
        .push(code);
    code.exit(ARETURN);
  }
}
