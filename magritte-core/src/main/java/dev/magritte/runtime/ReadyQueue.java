package dev.magritte.runtime;

import org.jspecify.annotations.Nullable;

/** The processes that are waiting for a turn, in the order that they will get one. */
final class ReadyQueue {
  private @Nullable Proc first;
  private @Nullable Proc last;

  void add(Proc p, boolean atFront) {
    if (first == null || last == null) {
      first = p;
      last = p;
    } else if (!atFront) {
      last.nextReady = p;
      last = p;
    } else if (first.isMidLine()) {
      // No process may come between the halves of a line.
      p.nextReady = first.nextReady;
      first.nextReady = p;
      last = last == first ? p : last;
    } else {
      p.nextReady = first;
      first = p;
    }
  }

  @Nullable Proc peek() {
    return first;
  }

  @Nullable Proc poll() {
    Proc p = first;
    if (p != null) {
      first = p.nextReady;
      p.nextReady = null;
    }
    return p;
  }
}
