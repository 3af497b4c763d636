package dev.magritte.library.process;

import dev.magritte.library.support.Seconds;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.ProcessGroup;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.Timer;
import dev.magritte.runtime.call.Callee;
import org.jspecify.annotations.Nullable;

/** {@code timeout}: interrupts the command above it and all its stages, and then fails. */
final class Timeout extends Frame {
  private final Signal.Recall recall;
  private final ProcessGroup group;
  private @Nullable Timer timer;

  private Timeout(Proc p) {
    recall = new Signal.Recall(p);
    group = new ProcessGroup(p);
  }

  static void start(Proc p, Object[] args) {
    long nanos = Seconds.nanos(p.limits(), args[0]);
    Timeout timeout = new Timeout(p);
    p.push(timeout);
    timeout.timer = new Timer(p, nanos, () -> p.interrupt(timeout.recall));
    p.push(new Callee(args, 1).asFrame());
  }

  @Override
  protected void run(Proc p) {
    if (timer != null) {
      timer.cancel();
    }
    group.stopGathering();
    p.withdraw(recall);
    p.pop();
  }

  @Override
  protected void unwind(Proc p, Signal signal) {
    if (signal == recall) {
      // Only now, or the last stage could take their end for that of its input.
      group.stop();
      p.recover(Status.FAILED);
    }
    run(p);
  }
}
