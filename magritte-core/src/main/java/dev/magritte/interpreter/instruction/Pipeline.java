package dev.magritte.interpreter.instruction;

import dev.magritte.interpreter.Block;
import dev.magritte.interpreter.Closure;
import dev.magritte.interpreter.CodeFrame;
import dev.magritte.interpreter.Instruction;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Redirect;
import dev.magritte.runtime.Suspension;
import dev.magritte.runtime.call.CallState;
import dev.magritte.runtime.call.Primitive;
import dev.magritte.runtime.channel.Capture;
import dev.magritte.runtime.channel.Pipe;
import dev.magritte.runtime.scope.Trail;
import dev.magritte.runtime.stage.Generator;
import dev.magritte.runtime.stage.Stage;
import dev.magritte.runtime.stage.StageRun;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * {@code a | b | c}. The last stage runs in the current process.
 *
 * <p>This is where fusion is decided. A stage that calls only primitives is worked out here, up to
 * the {@link Stage} that it gives, and each row of those becomes one {@link StageRun}. Every other
 * stage gets a process.
 */
public record Pipeline(List<Block> stages) implements Instruction {
  @Override
  public boolean run(Proc p, CodeFrame frame) {
    Object hook = HookedStage.hook(p, frame.slots());
    // A listener and a hook are each shown every stage as a process.
    boolean mayFuse = hook == null && p.realm().observer() == null;
    Trail trail = p.trail();
    Suspension[] starts = new Suspension[stages.size()];
    for (int i = 0; i < starts.length; i++) {
      Block stage = stages.get(i);
      starts[i] =
          mayFuse ? begin(p, frame, stage, trail) : HookedStage.frame(p, frame, stage, hook);
    }
    Channel in = p.in();
    for (int from = 0, to; from < starts.length; from = to) {
      List<Stage> row = new ArrayList<>();
      for (to = from; to < starts.length && starts[to] instanceof Stage stage; to++) {
        row.add(stage);
      }
      to = Math.max(to, from + 1);
      boolean isLast = to == starts.length;
      Frame body = row.isEmpty() ? (Frame) starts[from] : StageRun.of(row, !isLast);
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
    return false;
  }

  /** Runs a stage's block for as long as it needs no process. Returns a stage, or else a frame. */
  private static Suspension begin(Proc p, CodeFrame frame, Block block, Trail trail) {
    Object[] slots = frame.slots();
    for (int i = 0; ; i++) {
      if (!(block.instruction(i) instanceof Computation step && isPrimitive(p, step, slots))
          || (step.into() == Computation.OUTPUT && !block.site(i).isTail())) {
        return frame.nested(block).jumpTo(i);
      }
      Object result;
      try {
        result = step.compute(p, slots);
      } catch (RuntimeException thrown) {
        if (p.isInterrupted()) {
          throw thrown;
        }
        result = Suspension.throwing(thrown);
      }
      boolean isLast = step.into() == Computation.OUTPUT;
      if (isLast && (result instanceof Stage || !(result instanceof Suspension))) {
        Stage stage = result instanceof Stage own ? own : Generator.of(result);
        return stage.placeAt(block.whole(), trail.visit(block.site(i), slots));
      } else if (result instanceof Suspension) {
        return new Delivery(frame.nested(block).jumpTo(i + 1), step, result);
      }
      slots[step.into()] = Capture.of(result);
    }
  }

  /** Tells whether an instruction neither reads nor writes, and so may run in any process. */
  private static boolean isPrimitive(Proc p, Computation step, Object[] slots) {
    return !(step instanceof Call call)
        || (call.head() instanceof Operands.Head head
            && head.find(p, CallState.NO_ROOM, Closure.in(slots)) instanceof Primitive);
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
  }
}
