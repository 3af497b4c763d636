package dev.magritte.runtime;

import dev.magritte.value.Crash;
import dev.magritte.value.OverLimit;
import org.jspecify.annotations.Nullable;

/** Decides which signal a process unwinds with when something goes wrong. */
final class Failures {
  private Failures() {}

  /** Nothing replaces a stop but a firmer one. A crash that loses goes to the host. */
  static Signal prevailing(@Nullable Signal current, Signal raised) {
    boolean keep =
        current instanceof Signal.Stop stop
            && !(raised instanceof Signal.Stop next && next.compareTo(stop) > 0);
    if ((keep ? raised : current) instanceof Signal.Crashed lost) {
      lost.report();
    }
    return keep && current != null ? current : raised;
  }

  /** Tells a process's supervisor of its end. Without one, a crash goes to the host. */
  static void tell(@Nullable Supervisor supervisor, Proc ended, @Nullable Signal why) {
    if (supervisor != null) {
      supervisor.ended(ended, why);
    } else if (why instanceof Signal.Crashed crash) {
      crash.report();
    }
  }

  /** Turns what a step has thrown into a signal. */
  static void raise(Proc p, Throwable thrown) {
    try {
      explain(p, thrown);
    } catch (OutOfMemoryError full) {
      // There is no room for an error yet. Unwinding makes some.
      p.payer.heapOverflowed = true;
      p.reraise(Signal.Stop.CANCEL);
    }
  }

  private static void explain(Proc p, Throwable thrown) {
    if (thrown instanceof Halt) {
      if (!p.raiseInterruption()) {
        p.raise(Signal.Stop.CANCEL);
      }
    } else if (thrown instanceof OverLimit limit) {
      p.payer.exceed(p, limit);
    } else if (thrown instanceof OutOfMemoryError) {
      p.payer.exceed(p, new OverLimit("memory", "the Java heap"));
    } else if (thrown instanceof StackOverflowError) {
      p.payer.exceed(p, new OverLimit("call depth", "the Java stack"));
    } else if (thrown instanceof Crash crash) {
      p.raise(new Signal.Crashed(p, crash));
    } else {
      p.raise(new Signal.Crashed(p, new Crash("unexpected " + thrown, thrown)));
    }
  }
}
