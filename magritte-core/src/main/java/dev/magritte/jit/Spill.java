package dev.magritte.jit;

import dev.magritte.interpreter.CodeFrame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Suspension;
import org.jspecify.annotations.Nullable;

/**
 * Carries work from compiled code back to the interpreter. Each compiled call adds its place and
 * its variables as it returns this; then they become heap frames, and what stopped the innermost is
 * done there. So compiled code never parks, unwinds or resumes, and those have one definition.
 */
final class Spill extends Suspension {
  @SuppressWarnings("ArrayRecordComponent") // Levels are never compared.
  private record Level(Point point, Object[] slots, @Nullable Level inner) {}

  /** What the innermost instruction has returned, or null if it has not started. */
  private final @Nullable Object result;

  private @Nullable Level outermost;

  private Spill(@Nullable Object result) {
    this.result = result;
  }

  static Spill toInterpret() {
    return new Spill(null);
  }

  /** The innermost instruction has a result that only a frame can deliver. */
  static Spill toFinish(Object result) {
    return result instanceof Spill spill ? spill : new Spill(result);
  }

  static Spill toThrow(RuntimeException thrown) {
    return new Spill(Suspension.throwing(thrown));
  }

  /** Returns false for a round of a tail loop that a later round hides, as in a trail. */
  @SuppressWarnings("ReferenceEquality") // A function has one point for each instruction.
  boolean needs(Point point) {
    if (point.isTailCall()) {
      for (Level at = outermost; at != null && at.point.isTailCall(); at = at.inner) {
        if (at.point == point && (at.inner != null || result != null)) {
          return false;
        }
      }
    }
    return true;
  }

  Spill add(Point point, Object[] slots) {
    outermost = new Level(point, slots, outermost);
    return this;
  }

  @Override
  public void resume(Proc p) {
    for (Level level = outermost; level != null; level = level.inner) {
      if (level.inner == null && result == null) {
        level.point.restoreBefore(p, level.slots);
      } else {
        level.point.restoreDuring(p, level.slots);
      }
    }
    if (result != null) {
      p.finish(result);
    }
    // The interpreter would not switch processes here, unless a call is just starting.
    if (!(p.top() instanceof CodeFrame frame && frame.isAtStartOfCall())) {
      p.finishLine();
    }
  }
}
