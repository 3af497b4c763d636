package dev.magritte.macro;

import dev.magritte.common.Limits;
import dev.magritte.common.Location;
import dev.magritte.common.MagritteException;
import dev.magritte.value.OverLimit;

/** Holds what macros make to the limits on source: a node counts as one character. */
final class Growth {
  private final Limits limits;
  private long size;
  private int depth;

  Growth(Limits limits) {
    this.limits = limits;
  }

  void add(int nodes, Location at) {
    size += nodes;
    if (size > limits.sourceLength()) {
      throw exceeded("source length", limits.sourceLength(), at);
    }
  }

  /** Counts a node or an expansion, and one level of nesting until {@link #leave}. */
  void enter(Location at) {
    add(1, at);
    // A level of brackets is a nested node and an item.
    if (++depth > 2L * limits.sourceNesting()) {
      throw exceeded("source nesting", limits.sourceNesting(), at);
    }
  }

  void leave() {
    depth--;
  }

  private static MagritteException exceeded(String limit, int allowed, Location at) {
    String reason = "while expanding macros: " + new OverLimit(limit, allowed).reason();
    return new MagritteException(MagritteException.Kind.LIMIT, reason, at);
  }
}
