package dev.magritte.jit;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IFNULL;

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
  private final Label next = new Label();
  private final Label busy = new Label();
  private final Label several = new Label();

  private LoopClass(Compilation compilation, List<Stage> samples, boolean counts) {
    this.counts = counts;
    this.compilation = compilation;
    this.samples = samples;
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
    int[] stages = new int[samples.size()];
    @Nullable StageEmitter[] calls = new StageEmitter[stages.length];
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
    Label blocked = new Label();
    code.mark(loop);
    setActive(0);
    Value.Local value = writeNext(source, ended);
    code.load(Code.PROC);
    code.invoke(Proc.class, "countStep", 0);
    for (int i = 0; i < stages.length; i++) {
      value = writeStage(i, stages[i], calls[i], value);
    }
    code.load(RUN);
    code.load(Code.PROC);
    code.load(STATE, long.class);
    value.push(code);
    code.invoke(StageRun.class, "write", 3);
    code.jump(IFEQ, blocked);
    writeNextRound(stages, loop);
    exit(ended, () -> code.constant(Channel.END));
    exit(blocked, () -> code.constant(StageLoop.BLOCKED));
    exit(busy, () -> code.constant(StageLoop.BUSY));
    exit(several, () -> code.load(frame.result()));
    return (StageLoop) compilation.hiddenClass.instantiate(compilation.weight());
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
  private Value.Local writeStage(
      int index, int stage, @Nullable StageEmitter call, Value.Local value) {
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
    for (Class<?> type : List.of(Status.class, Many.class, Generator.class)) {
      code.load(frame.result());
      code.instanceOf(type);
      code.jump(IFNE, type == Status.class ? next : several);
    }
    code.load(frame.result());
    Value.Local result = Value.keep(code);
    if (output == null) {
      return result;
    }
    // A value of another class than the later stages expect leaves the loop.
    result.expecting(output.likelyClass()).confirm(code, several).push(code, output.type());
    code.store(output.index(), output.type());
    code.mark(passed);
    return output;
  }

  private void writeNextRound(int[] stages, Label loop) {
    Label paused = new Label();
    code.mark(next);
    for (int stage : stages) {
      code.load(stage);
      code.invoke(Stage.class, "hasEnded", 0);
      code.jump(IFNE, paused);
    }
    code.jumpIfStepsRemain(loop);
    exit(paused, () -> code.op(ACONST_NULL));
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
