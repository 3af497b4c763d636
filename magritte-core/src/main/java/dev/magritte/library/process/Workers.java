package dev.magritte.library.process;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.Supervisor;
import dev.magritte.runtime.Wait;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The frame under a stage that starts processes. However the stage ends, this stops those that are
 * left, and waits until they have cleaned up.
 */
final class Workers extends Frame implements Wait {
  private final Set<Proc> alive = new LinkedHashSet<>();
  private @Nullable Frame stage;
  private @Nullable Proc owner;
  private @Nullable Signal ending;
  private boolean isStopping;

  private Workers() {}

  /** Returns a frame that runs a stage with workers of its own. */
  static Frame under(Function<Workers, Frame> stage) {
    Workers workers = new Workers();
    workers.stage = stage.apply(workers);
    return workers;
  }

  /** Starts a worker. Its supervisor hears of its end, unless the stage has ended first. */
  Proc start(Proc p, Frame body, Channel in, Channel out, Supervisor supervisor) {
    Proc worker = p.spawn(body, in, out, (ended, why) -> ended(ended, why, supervisor));
    alive.add(worker);
    return worker;
  }

  boolean isEmpty() {
    return alive.isEmpty();
  }

  private void ended(Proc worker, @Nullable Signal why, Supervisor supervisor) {
    alive.remove(worker);
    if (!isStopping) {
      supervisor.ended(worker, why);
    } else if (why != ending && why instanceof Signal.Crashed late) {
      late.report();
    }
    if (alive.isEmpty() && owner != null && owner.waitingFor() == this) {
      owner.wake();
    }
  }

  @Override
  protected void run(Proc p) {
    if (owner == null) {
      owner = p;
      p.push(Objects.requireNonNull(stage));
      return;
    }
    stopAll();
    if (!alive.isEmpty()) {
      p.park(this);
      return;
    }
    p.leave(Status.OK);
    if (ending != null) {
      p.reraise(ending);
    }
  }

  @Override
  protected void unwind(Proc p, Signal signal) {
    stopAll();
    ending = Signal.prevailing(ending, signal);
    if (signal == Signal.Stop.KILL) {
      p.pop();
    } else if (alive.isEmpty()) {
      p.pop();
      p.reraise(ending);
    } else {
      p.recover(Status.OK);
    }
  }

  private void stopAll() {
    if (!isStopping) {
      isStopping = true;
      for (Proc worker : alive) {
        worker.interrupt(Signal.Stop.CANCEL);
      }
    }
  }

  @Override
  public void cancel() {}

  @Override
  public String describe() {
    return "for its workers to clean up";
  }
}
