package dev.magritte.interpreter.instruction;

import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Status;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * Lies under a block, and runs its compensations when it ends, last first. The signal that ended
 * the block is set aside meanwhile, and interruptions are held back.
 */
final class Compensations extends Frame {
  private record Entry(Frame body, boolean always) {}

  private final ArrayDeque<Entry> entries = new ArrayDeque<>(2);
  private boolean started;
  private Status status = Status.OK;
  private @Nullable Signal held;

  void add(Frame body, boolean always) {
    entries.push(new Entry(body, always));
  }

  @Override
  protected void run(Proc p) {
    if (!started) {
      status = p.status();
    } else if (!p.discardStatus()) {
      return;
    }
    runNext(p);
  }

  @Override
  protected void unwind(Proc p, Signal signal) {
    p.recover(Status.OK);
    if (signal == Signal.Stop.KILL) {
      entries.clear();
    }
    // A closed channel ends only the compensation that used it.
    if (!started || !(signal instanceof Signal.Closed)) {
      hold(signal);
    }
    runNext(p);
  }

  /** Keeps the signal that matters more. A crash that loses goes to the host. */
  private void hold(Signal signal) {
    boolean replaces =
        held == null
            || held instanceof Signal.Closed
            || (signal instanceof Signal.Stop && held != Signal.Stop.KILL);
    if ((replaces ? held : signal) instanceof Signal.Crashed lost) {
      lost.report();
    }
    if (replaces) {
      held = signal;
    }
  }

  private void runNext(Proc p) {
    if (started) {
      p.unshield();
    }
    started = true;
    for (Entry entry = entries.poll(); entry != null; entry = entries.poll()) {
      if (entry.always() || held != null) {
        p.push(entry.body());
        p.shield();
        return;
      }
    }
    p.leave(status);
    if (held != null) {
      p.reraise(held);
    }
  }
}
