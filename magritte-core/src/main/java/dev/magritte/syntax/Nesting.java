package dev.magritte.syntax;

import dev.magritte.common.Limits;

/** Counts the brackets and operators around a place, so that the tree is safe to recurse over. */
final class Nesting {
  private final int limit;
  private int depth;

  Nesting(Limits limits) {
    this.limit = limits.sourceNesting();
  }

  void enter(Skeleton node) {
    if (++depth > limit) {
      throw Errors.limit("source nesting", limit, node.at());
    }
  }

  void leave() {
    depth--;
  }
}
