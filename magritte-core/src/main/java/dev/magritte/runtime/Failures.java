package dev.magritte.runtime;

import dev.magritte.runtime.limit.Halt;
import dev.magritte.value.Crash;
import dev.magritte.value.OverLimit;

/** Turns what a step has thrown into a signal. */
final class Failures {
  private Failures() {}

  static void raise(Proc p, Throwable thrown) {
    try {
      explain(p, thrown);
    } catch (OutOfMemoryError full) {
      // There is no room for an error yet. Unwinding makes some.
      p.evaluation().driver().limits().noteHeapOverflow();
      p.reraise(Signal.Stop.CANCEL);
    }
  }

  private static void explain(Proc p, Throwable thrown) {
    if (thrown instanceof Halt) {
      if (!p.raiseInterruption()) {
        p.raise(Signal.Stop.CANCEL);
      }
    } else if (thrown instanceof OverLimit limit) {
      p.evaluation().exceed(p, limit);
    } else if (thrown instanceof OutOfMemoryError) {
      p.evaluation().exceed(p, new OverLimit("memory", "the Java heap"));
    } else if (thrown instanceof StackOverflowError) {
      p.evaluation().exceed(p, new OverLimit("call depth", "the Java stack"));
    } else if (thrown instanceof Crash crash) {
      p.raise(new Signal.Crashed(p, crash));
    } else {
      p.raise(new Signal.Crashed(p, new Crash("unexpected " + thrown, thrown)));
    }
  }
}
