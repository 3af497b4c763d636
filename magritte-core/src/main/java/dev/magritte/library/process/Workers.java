package dev.magritte.library.process;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.Supervisor;
import dev.magritte.runtime.Wait;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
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
  private final List<Signal.Crashed> crashes = new ArrayList<>(0);
  private @Nullable Frame stage;
  private @Nullable Runnable afterwards;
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

  /** Starts a worker. If it crashes and the stage does not raise that crash, the host gets it. */
  Proc start(Proc p, Frame body, Channel in, Channel out, Supervisor supervisor) {
    Proc worker = p.spawn(body, in, out, (ended, why) -> ended(ended, why, supervisor));
    alive.add(worker);
    return worker;
  }

  /** Sets what to do once the stage has ended and its workers have cleaned up. */
  void afterwards(Runnable action) {
    afterwards = action;
  }

  boolean isEmpty() {
    return alive.isEmpty();
  }

  private void ended(Proc worker, @Nullable Signal why, Supervisor supervisor) {
    alive.remove(worker);
    if (why instanceof Signal.Crashed crash) {
      crashes.add(crash);
    }
    supervisor.ended(worker, why);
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
    if (alive.isEmpty()) {
      p.setStatus(Status.OK);
      leave(p);
    } else {
      p.park(this);
    }
  }

  @Override
  protected void unwind(Proc p, Signal signal) {
    stopAll();
    ending = Signal.prevailing(ending, signal);
    if (signal == Signal.Stop.KILL || alive.isEmpty()) {
      leave(p);
    } else {
      p.recover(Status.OK);
    }
  }

  private void leave(Proc p) {
    if (afterwards != null) {
      afterwards.run();
    }
    for (Signal.Crashed crash : crashes) {
      if (crash != ending) {
        crash.report();
      }
    }
    p.pop();
    if (ending != null) {
      p.reraise(ending);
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
