package dev.magritte.jit;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNONNULL;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.POP;

import dev.magritte.interpreter.Closure;
import dev.magritte.interpreter.FunctionCode;
import dev.magritte.interpreter.Guesses;
import dev.magritte.interpreter.Unit;
import dev.magritte.interpreter.instruction.Call;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.CallState;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.channel.Capture;
import dev.magritte.runtime.stage.CallingStage;
import dev.magritte.runtime.stage.TestingStage;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;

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
  private final @Nullable Object usual;
  private final @Nullable StageGuess guess;

  /** The local with the command, once the guess has been confirmed. */
  private final int confirmed;

  /** Writes what comes before the loop. {@code stage} is the local that has the stage. */
  StageEmitter(Frame frame, CallingStage sample, int stage) {
    super(frame);
    this.sample = sample;
    this.stage = stage;
    this.flags = sample.flags(true);
    Object kind = Call.kindOf(sample.command().command());
    // A function that has never run has no profile, and would never get one if it were inlined.
    boolean isUnknown =
        kind instanceof FunctionCode function
            && !function.profile().hasRun()
            && !function.profile().isCompiled();
    this.usual = generation() > LAST_WITH_COMMAND || isUnknown ? null : kind;
    this.guess = usual == null ? null : makeGuess(usual);
    this.confirmed = code.locals.newVariable(Object.class);
    if (guess != null) {
      confirm(guess);
    }
  }

  private StageGuess makeGuess(Object kind) {
    List<@Nullable String> leading = new ArrayList<>();
    for (Object argument : sample.command().leading()) {
      leading.add(
          argument instanceof String text && generation() <= LAST_WITH_CONSTANTS ? text : null);
    }
    int count = leading.size() + (sample.carried() == null ? 1 : 2);
    FunctionCode inlined =
        kind instanceof FunctionCode function && Activation.reserve(this, function, count)
            ? function
            : null;
    return new StageGuess(inlined, leading, compilation.guesses);
  }

  private void confirm(StageGuess made) {
    code.constant(made, StageGuess.class);
    code.load(Code.PROC);
    code.load(stage);
    code.invoke(StageGuess.class, "confirm", 2);
    code.store(confirmed);
  }

  /**
   * Writes the call. Where it is plain what the stage passes on, that goes to {@code passed} in the
   * local that this returns, or there is nothing and the code goes to {@code dropped}. Otherwise it
   * pushes what {@link CallingStage#handle} gives for the value.
   */
  Value.@Nullable Local write(Value.Local value, Label passed, Label dropped) {
    Value.Local output = null;
    Label handled = new Label();
    if (guess != null) {
      Value result = writeGuess(guess, value);
      boolean isOutput = sample.use() == CallingStage.Use.OUTPUT && !sample.hasGivenSeveral();
      if (isOutput && result.heldAs().isPrimitive()) {
        result.push(code, result.heldAs());
        output = Value.Local.of(code.keep(result.heldAs()), result.heldAs());
        // The stage hears of it as of a call that has written its output itself.
        writeAccept(value, new Value.Constant(Status.OK));
        code.op(POP);
        code.jump(GOTO, passed);
      }
      result.push(code);
      code.store(frame.result());
      if (sample instanceof TestingStage) {
        output = value;
        writeTest(passed, dropped);
      }
      writeAccept(value, result());
      code.jump(GOTO, handled);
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
    code.mark(handled);
    return output;
  }

  private void writeTest(Label passed, Label dropped) {
    code.load(frame.result());
    code.instanceOf(Status.class);
    code.jump(IFEQ, suspended);
    code.load(stage);
    code.cast(TestingStage.class);
    code.load(frame.result());
    code.cast(Status.class);
    code.invoke(Status.class, "isSuccess", 0);
    code.invoke(TestingStage.class, "passes", 1);
    code.jump(IFEQ, dropped);
    code.jump(GOTO, passed);
  }

  /** The result is no suspension. A stage that ignores the value then needs no box for it. */
  private void writeAccept(Value.Local value, Value result) {
    result.push(code);
    if (sample.use() == CallingStage.Use.VALUE) {
      code.invoke(Capture.class, "of", 1);
    }
    Value given = Value.keep(code);
    code.load(stage);
    code.load(Code.PROC);
    value.push(code);
    given.push(code);
    code.invoke(CallingStage.class, "accept", 3);
  }

  private Value writeGuess(StageGuess made, Value.Local value) {
    Label isConfirmed = new Label();
    Value.Local head = Value.Local.of(confirmed, Object.class);
    head.push(code);
    code.jump(IFNONNULL, isConfirmed);
    // The first call works out a command that is given by its name.
    confirm(made);
    head.push(code);
    code.jump(IFNULL, ordinary);
    code.mark(isConfirmed);
    List<Value> args = leading(made);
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
    FunctionCode function = made.inlined();
    if (function != null) {
      unit = ((Closure) Objects.requireNonNull(sample.command().command())).unit();
      closure = head.closureOf(function);

      return new CallEmitter(this, state(), true).inline(closure, function, args);
    }
    return new CallEmitter(this, state(), true).call(head, usual, args);
  }

  private List<Value> leading(StageGuess made) {
    Object[] samples = sample.command().leading();
    List<Value> args = new ArrayList<>();
    for (int i = 0; i < samples.length; i++) {
      if (made.leading().get(i) != null) {
        args.add(new Value.Constant(samples[i]));
      } else {
        code.load(stage);
        code.invoke(CallingStage.class, "command", 0);
        code.invoke(Callee.class, "leading", 0);
        code.push(i);
        code.op(AALOAD);
        args.add(like(Value.keep(code), samples[i].getClass()));
      }
    }
    return args;
  }

  private Value like(Value.Local value, @Nullable Class<?> seen) {
    return seen == null || generation() > LAST_WITH_CLASSES ? value : value.expecting(seen);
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
    return State.entering(frame, LoopClass.STATE, closure).without(CallState.CAPTURED).with(flags);
  }

  @Override
  boolean isInLoop() {
    return true;
  }
}
