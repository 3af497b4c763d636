package dev.magritte.library.process;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Supervisor;
import dev.magritte.runtime.stage.StageWithWorkers;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The processes that a stage starts. */
final class Workers extends StageWithWorkers {
  private final Set<Proc> alive = new LinkedHashSet<>();
  private final List<Signal.Crashed> crashes = new ArrayList<>(0);
  private @Nullable Frame stage;
  private @Nullable Runnable afterwards;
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
    if (alive.isEmpty()) {
      nudge();
    }
  }

  @Override
  protected Frame stage() {
    return Objects.requireNonNull(stage);
  }

  @Override
  protected boolean stopWorkers(Proc p) {
    if (!isStopping) {
      isStopping = true;
      for (Proc worker : alive) {
        worker.interrupt(Signal.Stop.CANCEL);
      }
    }
    return !alive.isEmpty();
  }

  @Override
  protected void leave(Proc p, @Nullable Signal why) {
    if (afterwards != null) {
      afterwards.run();
    }
    for (Signal.Crashed crash : crashes) {
      if (crash != why) {
        crash.report();
      }
    }
    super.leave(p, why);
  }
}
