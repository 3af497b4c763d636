package dev.magritte.interpreter.instruction;

import dev.magritte.interpreter.Block;
import dev.magritte.interpreter.Closure;
import dev.magritte.interpreter.CodeFrame;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Suspension;
import dev.magritte.runtime.call.AbstractCommand;
import dev.magritte.runtime.call.Hook;
import dev.magritte.runtime.call.Usage;
import dev.magritte.runtime.scope.Trail;
import dev.magritte.value.Crash;
import org.jspecify.annotations.Nullable;

/** A stage of a pipeline, as the function that {@code on-stage} is handed. */
public final class HookedStage extends AbstractCommand {

  private final Block block;
  private final Object[] slots;
  private final Trail origin;
  private boolean running;

  private HookedStage(Block block, Object[] slots, Trail origin) {
    super(new Usage("stage", 0, 0));
    this.block = block;
    this.slots = slots;
    this.origin = origin;
  }

  /** Returns the frame that runs a stage, through the hook if there is one. */
  static Frame frame(Proc p, CodeFrame frame, Block stage, @Nullable Object hook) {
    if (hook == null) {
      return frame.nested(stage);
    }
    String text = stage.site(stage.size() - 1).location().text();
    return Hook.STAGE.call(p, hook, text, new HookedStage(stage, frame.slots(), p.trail()));
  }

  @Override
  public Object callAll(Proc p, long state, Object[] args) {
    usage().check(args.length);
    return Suspension.of(this::start);
  }

  private void start(Proc p) {
    Closure.in(slots).checkMayRun(p);
    // Two runs at once would overwrite each other's slots.
    if (running) {
      throw new Crash("this stage is running already; it can run again once it has ended");
    }
    p.push(new Run());
    running = true;
    p.push(Hook.STAGE.resume(p, origin, new CodeFrame(block, slots, false)));
  }

  private final class Run extends Frame {
    @Override
    protected void run(Proc p) {
      running = false;
      p.pop();
    }

    @Override
    protected void unwind(Proc p, Signal signal) {
      run(p);
    }
  }
}
