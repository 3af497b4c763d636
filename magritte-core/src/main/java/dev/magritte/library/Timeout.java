package dev.magritte.library;

import dev.magritte.runtime.Callee;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.Timer;
import org.jspecify.annotations.Nullable;

/** {@code timeout}: interrupts the command above it when the time is up, and then fails. */
final class Timeout extends Frame {
  private final Signal.Recall recall;
  private @Nullable Timer timer;

  private Timeout(Proc p) {
    recall = new Signal.Recall(p);
  }

  static void start(Proc p, Object[] args) {
    long nanos = Sleep.nanos(p, args[0]);
    Timeout timeout = new Timeout(p);
    p.push(timeout);
    timeout.timer =
        new Timer(p, nanos) {
          @Override
          protected void ring() {
            p.interrupt(timeout.recall);
          }
        };
    new Callee(args, 1).call(p);
  }

  @Override
  protected void run(Proc p) {
    if (timer != null) {
      timer.cancel();
    }
    p.withdraw(recall);
    p.pop();
  }

  @Override
  protected void unwind(Proc p, Signal signal) {
    if (signal == recall) {
      p.recover(Status.FAILED);
    }
    run(p);
  }
}
