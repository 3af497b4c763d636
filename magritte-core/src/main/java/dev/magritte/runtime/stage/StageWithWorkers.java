package dev.magritte.runtime.stage;

import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.Wait;
import org.jspecify.annotations.Nullable;

/**
 * The frame under a stage that has workers. However the stage ends, this stops those that are left,
 * and waits until they have cleaned up.
 */
public abstract class StageWithWorkers extends Frame implements Wait {
  private @Nullable Proc owner;
  private @Nullable Signal ending;

  /** Returns the stage to run. */
  protected abstract Frame stage();

  /** Tells the workers to stop, unless they have been told, and returns whether any is left. */
  protected abstract boolean stopWorkers(Proc p);

  /** Pops this frame, and passes on the signal that has ended the stage, if one has. */
  protected void leave(Proc p, @Nullable Signal why) {
    p.leave(Status.OK);
    if (why != null) {
      p.reraise(why);
    }
  }

  /** Has it look again whether any worker is left, if it is waiting for that. */
  public final void nudge() {
    if (owner != null && owner.waitingFor() == this) {
      owner.wake();
    }
  }

  @Override
  protected final void run(Proc p) {
    if (owner == null) {
      owner = p;
      p.push(stage());
    } else if (stopWorkers(p)) {
      p.park(this);
    } else {
      leave(p, ending);
    }
  }

  @Override
  protected final void unwind(Proc p, Signal signal) {
    ending = Signal.prevailing(ending, signal);
    if (stopWorkers(p) && signal != Signal.Stop.KILL) {
      p.recover(Status.OK);
    } else {
      leave(p, ending);
    }
  }

  @Override
  public final void cancel() {}

  @Override
  public final String describe() {
    return "for its workers to clean up";
  }
}
