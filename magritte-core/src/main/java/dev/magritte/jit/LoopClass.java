package dev.magritte.jit;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.IF_ACMPEQ;

import dev.magritte.interpreter.Guesses;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.stage.CallingStage;
import dev.magritte.runtime.stage.Counter;
import dev.magritte.runtime.stage.Generator;
import dev.magritte.runtime.stage.Stage;
import dev.magritte.runtime.stage.StageLoop;
import dev.magritte.runtime.stage.StageRun;
import dev.magritte.value.Many;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;

/**
 * Writes a {@link StageLoop}. Each stage is called from a place of its own, so the JVM sees one
 * class there and inlines it, whatever the stage is. {@link StageEmitter} writes their calls.
 */
final class LoopClass {
  static final int STATE = 2;
  private static final int RUN = 4;
  private static final int STAGES = 5;
  private static final int FROM = 6;

  private final Compilation compilation;
  private final List<Stage> samples;
  private final boolean counts;
  private final Code code;
  private final Caller.Frame frame;
  private final int[] stages;
  private final @Nullable StageEmitter[] calls;
  private final Label paused = new Label();
  private final Label blocked = new Label();
  private final Label busy = new Label();

  /** Where to go with a result that the later stages have no code for. */
  private final Label unexpected = new Label();

  private LoopClass(Compilation compilation, List<Stage> samples, boolean counts) {
    this.counts = counts;
    this.compilation = compilation;
    this.samples = samples;
    this.stages = new int[samples.size()];
    this.calls = new StageEmitter[stages.length];
    this.code = compilation.hiddenClass.override(Code.method(StageLoop.class, "run", 5));
    this.frame = new Caller.Frame(compilation, code, code.locals.newVariable(Object.class));
  }

  static @Nullable StageLoop compile(Proc p, Stage[] stages, int from, Guesses guesses) {
    List<Stage> samples = List.of(stages).subList(from + 1, stages.length);
    boolean counts = stages[from].backlog() instanceof Counter;
    return Compilation.attempt(
        p, guesses, StageLoop.class, it -> new LoopClass(it, samples, counts).write());
  }

  private StageLoop write() {
    pushStage(0);
    code.invoke(Stage.class, "backlog", 0);
    code.cast(counts ? Counter.class : Generator.class);
    int source = code.keep(Generator.class);

    for (int i = 0; i < stages.length; i++) {
      pushStage(i + 1);
      code.cast(samples.get(i) instanceof CallingStage ? CallingStage.class : Stage.class);
      stages[i] = code.keep(Stage.class);
      if (samples.get(i) instanceof CallingStage sample) {
        calls[i] = new StageEmitter(frame, sample, stages[i]);
      }
    }
    Label loop = new Label();
    Label ended = new Label();
    code.mark(loop);
    setActive(0);
    Value.Local value = writeNext(source, ended);
    code.load(Code.PROC);
    code.invoke(Proc.class, "countStep", 0);
    writeRound(0, value, loop);
    exit(ended, () -> code.constant(Channel.END));
    exit(paused, () -> code.op(ACONST_NULL));
    exit(blocked, () -> code.constant(StageLoop.BLOCKED));
    exit(busy, () -> code.constant(StageLoop.BUSY));
    exit(
        unexpected,
        () -> {
          code.constant(compilation.guesses, Guesses.class);
          code.invoke(Guesses.class, "miss", 0);
          code.load(frame.result());
        });
    return (StageLoop) compilation.hiddenClass.instantiate(compilation.weight());
  }

  /** Takes a value through the stages from one on, and goes back to {@code loop} for another. */
  private void writeRound(int from, Value.Local start, Label loop) {
    Label next = new Label();
    Value.Local value = start;
    for (int i = from; i < stages.length && code.isLive(); i++) {
      value = writeStage(i, value, next);
    }
    code.load(RUN);
    code.load(Code.PROC);
    code.load(STATE, long.class);
    value.push(code);
    code.invoke(StageRun.class, "write", 3);
    code.jump(IFEQ, blocked);
    code.mark(next);
    for (int stage : stages) {
      code.load(stage);
      code.invoke(Stage.class, "hasEnded", 0);
      code.jump(IFNE, paused);
    }
    code.jumpIfStepsRemain(loop);
    code.jump(GOTO, paused);
  }

  /** Writes an inner loop, which takes each of a stage's results through the later stages. */
  private void writeEachResult(int index, Label next) {
    Label loop = new Label();
    code.load(stages[index]);
    code.load(frame.result());
    code.invoke(Stage.class, "keepOutput", 1);
    code.mark(loop);
    setActive(index + 1);
    code.load(stages[index]);
    code.load(Code.PROC);
    code.invoke(Stage.class, "takeOutput", 1);
    Value.Local value = Value.keep(code);
    value.push(code);
    code.constant(Channel.END);
    code.jump(IF_ACMPEQ, next);
    writeRound(index + 1, value, loop);
  }

  private Value.Local writeNext(int source, Label ended) {
    code.load(source);
    if (counts) {
      code.invoke(Counter.class, "hasNext", 0);
      code.jump(IFEQ, ended);
      code.load(source);
      code.invoke(Counter.class, "nextLong", 0);
      return Value.Local.of(code.keep(long.class), long.class);
    }
    code.load(Code.PROC);
    code.invoke(Generator.class, "next", 1);
    Value.Local value = Value.keep(code);
    value.push(code);
    code.jump(IFNULL, ended);
    return value;
  }

  /** Returns the value that the stage passes on, having left the round if there is not one. */
  private Value.Local writeStage(int index, Value.Local value, Label next) {
    int stage = stages[index];
    StageEmitter call = calls[index];
    Label given = new Label();
    Label passed = new Label();
    Value.Local output = null;
    setActive(index + 1);
    if (call != null) {
      Label plain = new Label();
      code.load(stage);
      code.invoke(CallingStage.class, "isCalling", 0);
      code.jump(IFEQ, plain);
      output = call.write(value, passed, next);
      code.store(frame.result());
      code.load(frame.result());
      code.jump(IFNULL, busy);
      code.jump(GOTO, given);
      code.mark(plain);
    }
    code.load(stage);
    code.load(Code.PROC);
    value.push(code, value.type());
    String unboxed = value.type() == long.class ? "acceptLong" : "acceptDouble";
    code.invoke(Stage.class, value.type().isPrimitive() ? unboxed : "accept", 2);
    code.store(frame.result());
    code.mark(given);
    if (output == null && samples.get(index).hasGivenSeveral()) {
      writeEachResult(index, next);
      return value;
    }
    for (Class<?> type : List.of(Status.class, Many.class, Generator.class)) {
      code.load(frame.result());
      code.instanceOf(type);
      code.jump(IFNE, type == Status.class ? next : unexpected);
    }
    code.load(frame.result());
    Value.Local result = Value.keep(code);
    if (output == null) {
      return result;
    }
    // A value of another class than the later stages expect leaves the loop.
    result.expecting(output.likelyClass()).confirm(code, unexpected).push(code, output.type());
    code.store(output.index(), output.type());
    code.mark(passed);
    return output;
  }

  private void exit(Label label, Runnable result) {
    code.mark(label);
    result.run();
    code.exit(ARETURN);
  }

  private void pushStage(int offset) {
    code.load(STAGES);
    pushIndex(offset);
    code.op(AALOAD);
  }

  private void setActive(int offset) {
    code.load(RUN);
    pushIndex(offset);
    code.invoke(StageRun.class, "setActive", 1);
  }

  private void pushIndex(int offset) {
    code.load(FROM, int.class);
    code.push(offset);
    code.op(IADD);
  }
}
