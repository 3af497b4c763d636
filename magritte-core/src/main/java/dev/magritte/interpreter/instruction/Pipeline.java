package dev.magritte.interpreter.instruction;

import dev.magritte.interpreter.Block;
import dev.magritte.interpreter.Closure;
import dev.magritte.interpreter.CodeFrame;
import dev.magritte.interpreter.HotLoops;
import dev.magritte.interpreter.Instruction;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Redirect;
import dev.magritte.runtime.Suspension;
import dev.magritte.runtime.call.CallState;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.Hook;
import dev.magritte.runtime.call.Primitive;
import dev.magritte.runtime.channel.Capture;
import dev.magritte.runtime.channel.Pipe;
import dev.magritte.runtime.scope.Trail;
import dev.magritte.runtime.stage.Generator;
import dev.magritte.runtime.stage.SourceCall;
import dev.magritte.runtime.stage.Stage;
import dev.magritte.runtime.stage.StageRun;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * {@code a | b | c}. The last stage runs in the current process.
 *
 * <p>This is where fusion is decided. A stage that calls only primitives is worked out here, up to
 * the {@link Stage} that it gives, and each row of those becomes one {@link StageRun}. Every other
 * stage gets a process, except for a compiled function at the start: see {@link SourceCall}.
 */
public final class Pipeline implements Instruction {
  private final List<Block> stages;
  private final HotLoops[] loops;

  public Pipeline(List<Block> stages) {
    this.stages = stages;
    this.loops = new HotLoops[stages.size()];
    for (int i = 0; i < loops.length; i++) {
      loops[i] = new HotLoops(stages.get(i).site(0).code().profile());
    }
  }

  public List<Block> stages() {
    return stages;
  }

  @Override
  public boolean run(Proc p, CodeFrame frame) {
    Object hook = hook(p, frame.slots());
    boolean mayFuse = mayFuse(p, hook);
    Suspension[] starts = new Suspension[stages.size()];
    for (int i = 0; i < starts.length; i++) {
      starts[i] = mayFuse ? begin(p, frame, i) : HookedStage.frame(p, frame, stages.get(i), hook);
    }
    launch(p, frame.slots(), starts, null);
    return false;
  }

  /** Returns the {@code on-stage} hook for the running call, which has these slots, or null. */
  public static @Nullable Object hook(Proc p, Object[] slots) {
    Closure running = Closure.in(slots);
    boolean possible =
        !running.code().isLibrary()
            && (running.unit().hasStageHook(p.realm()) || Hook.STAGE.isAmongCallers(p));
    return possible ? Hook.STAGE.find(p) : null;
  }

  /** A listener and a hook are each shown every stage as a process. */
  public static boolean mayFuse(Proc p, @Nullable Object hook) {
    return hook == null && !p.realm().isObserved();
  }

  /** Runs it fused for compiled code, whose {@code frame} is only shown, as a command would. */
  public Object runDirectly(Proc p, long state, CodeFrame frame) {
    Suspension[] starts = new Suspension[stages.size()];
    Stage[] row = new Stage[starts.length];
    boolean isOneRow = true;
    for (int i = 0; i < starts.length; i++) {
      starts[i] = begin(p, frame, i);
      if (starts[i] instanceof Stage stage) {
        row[i] = stage;
      } else {
        isOneRow = false;
      }
    }
    StageRun run = isOneRow ? new StageRun(row, false) : null;
    Object result = run == null ? null : run.runDirectly(p, state);
    return result != null
        ? result
        : Suspension.of(resumed -> launch(resumed, frame.slots(), starts, run));
  }

  /** Starts the processes. {@code begun} is the run of all the stages, if there is one already. */
  private void launch(Proc p, Object[] slots, Suspension[] starts, @Nullable StageRun begun) {
    Trail trail = p.trail();
    for (int i = 0; i < starts.length; i++) {
      if (starts[i] instanceof Stage stage) {
        Block block = stages.get(i);
        stage.placeAt(block.whole(), trail.visit(block.site(block.size() - 2), slots));
      }
    }
    Channel in = p.in();
    for (int from = 0, to; from < starts.length; from = to) {
      to = from + 1;
      while (starts[from] instanceof Stage && to < starts.length && starts[to] instanceof Stage) {
        to++;
      }
      boolean isLast = to == starts.length;
      Frame body = begun;
      if (body == null) {
        body =
            starts[from] instanceof Frame frame
                ? frame
                : new StageRun(Arrays.copyOfRange(starts, from, to, Stage[].class), !isLast);
      }
      if (!isLast) {
        Pipe pipe = Pipe.from(p, in, stages.get(to - 1).whole(), trail);
        Objects.requireNonNull(pipe.writer()).start(body, p);
        in = pipe;
      } else {
        if (from > 0) {
          Redirect.enterStage(p, in, stages.get(to - 1).whole());
        }
        p.push(body);
      }
    }
  }

  /** Runs a stage's block for as long as it needs no process. Returns a stage, or else a frame. */
  private Suspension begin(Proc p, CodeFrame frame, int index) {
    Block block = stages.get(index);
    Object[] slots = frame.slots();
    for (int i = 0; ; i++) {
      Instruction next = block.instruction(i);
      boolean isSource = index == 0 && i == block.size() - 2;
      Command command = next instanceof Call call ? fusible(p, call, slots, isSource) : null;
      if (!(next instanceof Computation step)
          || (command == null && step instanceof Call)
          || (step.into() == Computation.OUTPUT && i != block.size() - 2)) {
        return frame.nested(block).jumpTo(i);
      }
      Object result;
      try {
        if (command == null) {
          result = step.compute(p, slots);
        } else {
          Object[] args = ((Call) step).arguments().values(p, slots);
          result =
              command instanceof Closure
                  ? new SourceCall(command, args)
                  : command.callAll(p, 0, args);
        }
      } catch (RuntimeException thrown) {
        if (p.isInterrupted()) {
          throw thrown;
        }
        result = Suspension.throwing(thrown);
      }
      boolean isLast = step.into() == Computation.OUTPUT;
      if (isLast && (result instanceof Stage || !(result instanceof Suspension))) {
        Stage stage = result instanceof Stage own ? own : Generator.of(result);
        stage.keepLoopsIn(loops[index]);
        return stage;
      } else if (result instanceof Suspension) {
        return new Delivery(frame.nested(block).jumpTo(i + 1), step, result);
      }
      slots[step.into()] = Capture.of(result);
    }
  }

  /**
   * Returns what a call's head means if that is a primitive, which may run in any process; or a
   * compiled function that is the pipeline's source. An interpreted one would split the run at
   * once.
   */
  private static @Nullable Command fusible(Proc p, Call call, Object[] slots, boolean isSource) {
    Object head = null;
    if (call.head() instanceof Operands.Head word) {
      head = word.find(p, CallState.NO_ROOM, Closure.in(slots));
    } else if (call.head() instanceof Operands.Constant constant) {
      head = constant.value();
    } else if (isSource
        && (call.head() instanceof Places.Local || call.head() instanceof Places.Captured)) {
      head = call.head().get(p, slots) instanceof Closure function ? function : null;
    }
    if (head instanceof Closure function && isSource && call.into() == Computation.OUTPUT) {
      // A recursion soon splits, and would then hold a run as well as a process at each level.
      boolean recurses = function.code() == Closure.in(slots).code();
      return function.code().profile().isCompiled() && !recurses ? function : null;
    }
    return head instanceof Primitive primitive ? primitive : null;
  }

  /** Gives way to a stage's frame, and finishes there the instruction that was begun for it. */
  private static final class Delivery extends Frame {
    private final CodeFrame frame;
    private final Computation step;
    private final Object result;

    Delivery(CodeFrame frame, Computation step, Object result) {
      this.frame = frame;
      this.step = step;
      this.result = result;
    }

    @Override
    protected void run(Proc p) {
      p.push(frame);
      step.deliver(p, frame.slots(), result);
    }

    @Override
    protected boolean isSpent() {
      return true;
    }

    @Override
    protected boolean costsStep() {
      return false;
    }
  }
}
