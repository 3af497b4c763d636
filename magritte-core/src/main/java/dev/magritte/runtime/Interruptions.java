package dev.magritte.runtime;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The signals from outside that a process has not raised yet, oldest first. */
final class Interruptions {
  private final List<Signal> waiting = new ArrayList<>(2);

  /** Tells whether a signal reaches a process that is running this many compensations. */
  static boolean passes(Signal interruption, int shields) {
    if (interruption instanceof Signal.Recall recall) {
      return shields <= recall.shields;
    }
    return shields == 0 || interruption != Signal.Stop.CANCEL;
  }

  void add(Signal interruption) {
    if (!waiting.contains(interruption)) {
      waiting.add(interruption);
    }
  }

  /** Removes a signal, and returns what is left: null for nothing. */
  @Nullable Interruptions without(Signal interruption) {
    waiting.remove(interruption);
    return waiting.isEmpty() ? null : this;
  }

  /** Returns the signal that is to be raised next, if any gets through. */
  @Nullable Signal next(int shields) {
    if (waiting.contains(Signal.Stop.KILL)) {
      return Signal.Stop.KILL;
    }
    for (Signal interruption : waiting) {
      if (passes(interruption, shields)) {
        return interruption;
      }
    }
    return null;
  }
}
