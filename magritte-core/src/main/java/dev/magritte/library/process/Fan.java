package dev.magritte.library.process;

import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.Supervisor;
import dev.magritte.runtime.Wait;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.stage.CallingStage;
import dev.magritte.value.Work;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code fan}: runs {@code each} in several processes, and ends as the first to unwind did. */
final class Fan extends Frame implements Supervisor, Wait {
  private final Map<Proc, Worker> workers = new LinkedHashMap<>();
  private final Callee command;
  private final long count;
  private @Nullable Proc owner;
  private @Nullable Signal ending;

  Fan(long count, Callee command) {
    this.count = count;
    this.command = command;
  }

  @Override
  protected void run(Proc p) {
    if (owner == null) {
      owner = p;
      for (long i = 0; i < count; i++) {
        Work.round(i);
        Worker worker = new Worker();
        workers.put(p.spawn(worker.asFrame(), p.in(), p.out(), this), worker);
      }
    }
    if (!workers.isEmpty()) {
      p.park(this);
      return;
    }
    p.leave(Status.OK);
    if (ending != null) {
      p.reraise(ending);
    }
  }

  /** The owner was interrupted. It goes on unwinding once the workers have cleaned up. */
  @Override
  protected void unwind(Proc p, Signal signal) {
    if (ending instanceof Signal.Crashed overtaken) {
      overtaken.report();
    }
    // A timeout that comes while the workers clean up must not take the place of a stop.
    stopWorkers(
        ending instanceof Signal.Stop && !(signal instanceof Signal.Stop) ? ending : signal);
    if (workers.isEmpty() || signal == Signal.Stop.KILL) {
      p.pop();
    } else {
      p.recover(Status.OK);
    }
  }

  @Override
  public void ended(Proc worker, @Nullable Signal why) {
    workers.remove(worker);
    boolean crashAfterClose = ending instanceof Signal.Closed && why instanceof Signal.Crashed;
    if (why != null && (ending == null || crashAfterClose)) {
      stopWorkers(why);
    } else if (why != ending && why instanceof Signal.Crashed second) {
      second.report();
    }
    if (workers.isEmpty() && owner != null && owner.waitingFor() == this) {
      owner.wake();
    }
  }

  private void stopWorkers(Signal why) {
    ending = why;
    for (Map.Entry<Proc, Worker> worker : workers.entrySet()) {
      // A closed output interrupts lazily: a worker that has a value finishes with it.
      boolean hasValue = worker.getValue().isBusy() || worker.getKey().hasWakeValue();
      if (!(why instanceof Signal.Closed && hasValue)) {
        worker.getKey().interrupt(Signal.Stop.CANCEL);
      }
    }
  }

  @Override
  public void cancel() {}

  @Override
  public String describe() {
    return "for the workers of 'fan'";
  }

  private final class Worker extends CallingStage {
    Worker() {
      super(command, Use.OUTPUT);
    }

    @Override
    public Object accept(Proc p, Object value, Object output) {
      if (ending != null) {
        end(Status.OK);
      }
      return output;
    }
  }
}
