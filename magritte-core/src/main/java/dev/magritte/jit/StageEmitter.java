package dev.magritte.jit;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ARRAYLENGTH;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNONNULL;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.IF_ACMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;

import dev.magritte.interpreter.Closure;
import dev.magritte.interpreter.FunctionCode;
import dev.magritte.interpreter.Guesses;
import dev.magritte.interpreter.Unit;
import dev.magritte.interpreter.instruction.Call;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.call.CallState;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.stage.CallingStage;
import dev.magritte.runtime.stage.StageLoop;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;

/**
 * Writes a stage's call of its command in a loop, guessing that the command and its arguments are
 * like those of the sample. Where they are not, the stage makes the call itself.
 */
final class StageEmitter extends Caller {
  // Each guess about the sample is given up after the loop has been compiled this often.
  private static final int LAST_WITH_CONSTANTS = 0;
  private static final int LAST_WITH_CLASSES = 2;
  private static final int LAST_WITH_COMMAND = 4;

  private final CallingStage sample;
  private final int stage;
  private final long flags;
  private final Label ordinary = new Label();
  private @Nullable Value closure;
  private @Nullable Unit unit;

  /** {@code stage} is the local that has the stage. */
  StageEmitter(Frame frame, CallingStage sample, int stage) {
    super(frame);
    this.sample = sample;
    this.stage = stage;
    this.flags = sample.flags(true);
  }

  /** Pushes what {@link CallingStage#handle} returns for the value. */
  void write(Value.Local value) {
    Command command = sample.command().command();
    Object usual = generation() <= LAST_WITH_COMMAND ? Call.kindOf(command) : null;
    if (command != null && usual != null) {
      writeGuess(command, usual, value).push(code);
      code.store(frame.result());
      code.jump(GOTO, suspended);
      markMissed();
      code.constant(compilation.guesses, Guesses.class);
      code.invoke(Guesses.class, "miss", 0);
    }
    code.mark(ordinary);
    code.load(stage);
    code.load(Code.PROC);
    new State(() -> code.load(LoopClass.STATE, long.class), ~CallState.CAPTURED, flags).push(code);
    value.push(code);
    code.invoke(CallingStage.class, "invoke", 3);
    code.store(frame.result());
    code.mark(suspended);
    code.load(stage);
    code.load(Code.PROC);
    value.push(code);
    code.load(frame.result());
    code.constant(sample.use(), CallingStage.Use.class);
    code.invoke(CallingStage.class, "handle", 4);
  }

  private Value writeGuess(Command command, Object usual, Value.Local value) {
    pushCallee();
    code.invoke(Callee.class, "command", 0);
    Value.Local head = Value.keep(code);
    // The first call works out the command.
    head.push(code);
    code.jump(IFNULL, ordinary);
    List<Value> args = leading();
    Object carried = sample.carried();
    code.load(stage);
    code.invoke(CallingStage.class, "carried", 0);
    Value.Local total = Value.keep(code);
    total.push(code);
    code.jump(carried == null ? IFNONNULL : IFNULL, missed);
    if (carried != null) {
      args.add(like(total, carried.getClass()));
    }
    args.add(like(value, sample.valueClass()));
    if (usual instanceof FunctionCode function && Activation.reserve(this, function, args.size())) {
      unit = ((Closure) command).unit();
      closure = confirmFunction(head, function);
      return new CallEmitter(this, state(), true).inline(closure, function, args);
    }
    return new CallEmitter(this, state(), true).call(head, usual, args);
  }

  private List<Value> leading() {
    Object[] samples = sample.command().leading();
    pushCallee();
    code.invoke(Callee.class, "leading", 0);
    int array = code.keep(Object[].class);
    code.load(array);
    code.op(ARRAYLENGTH);
    code.push(samples.length);
    code.jump(IF_ICMPNE, missed);
    List<Value> args = new ArrayList<>();
    for (int i = 0; i < samples.length; i++) {
      code.load(array);
      code.push(i);
      code.op(AALOAD);
      Value arg = like(Value.keep(code), samples[i].getClass());
      if (samples[i] instanceof String && generation() <= LAST_WITH_CONSTANTS) {
        Value constant = new Value.Constant(samples[i]);
        new CallEmitter(this, state(), true).confirmSame(arg, constant);
        arg = constant;
      }
      args.add(arg);
    }
    return args;
  }

  private Value like(Value.Local value, @Nullable Class<?> seen) {
    return seen == null || generation() > LAST_WITH_CLASSES ? value : value.expecting(seen);
  }

  /** Checks, once for each closure, that it has this code and that the guesses hold for it. */
  private Value confirmFunction(Value.Local head, FunctionCode function) {
    Label confirmed = new Label();
    int known = once(function);
    head.push(code);
    code.load(known);
    code.jump(IF_ACMPEQ, confirmed);
    code.load(Code.PROC);
    head.push(code);
    code.constant(function);
    code.constant(compilation.guesses, Guesses.class);
    code.invoke(Support.class, "mayInline", 4);
    code.jump(IFEQ, missed);
    head.push(code);
    code.store(known);
    code.mark(confirmed);
    return head.closureOf(function);
  }

  private void pushCallee() {
    code.load(stage);
    code.invoke(CallingStage.class, "command", 0);
  }

  private int generation() {
    return compilation.guesses.generation();
  }

  @Override
  @Nullable Value sibling() {
    return closure;
  }

  @Override
  @Nullable Unit sampleUnit() {
    return unit;
  }

  @Override
  State state() {
    Value inlined = closure;
    Runnable enter =
        () -> {
          code.load(LoopClass.STATE, long.class);
          code.load(0);
          code.asm().visitFieldInsn(GETFIELD, Type.getInternalName(StageLoop.class), "weight", "I");
          if (inlined == null) {
            code.op(ACONST_NULL);
          } else {
            inlined.push(code);
            code.cast(Closure.class);
          }
          code.invoke(Support.class, "enter", 3);
        };
    return new State(enter, ~CallState.CAPTURED, flags);
  }

  @Override
  boolean isInLoop() {
    return true;
  }
}
