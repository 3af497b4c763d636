package dev.magritte.interpreter;

import dev.magritte.runtime.Callee;
import dev.magritte.runtime.Proc;
import dev.magritte.value.Nil;
import org.jspecify.annotations.Nullable;

/**
 * Carries work from compiled code back to the interpreter. Each compiled call adds its place and
 * its variables as it returns this; then they become heap frames, and what stopped the innermost is
 * done there. So compiled code never parks, unwinds or resumes, and those have one definition.
 */
public final class Spill {
  private enum Task {
    INTERPRET,
    CALL,
    OUTPUT,
    THROW
  }

  @SuppressWarnings("ArrayRecordComponent") // Levels are never compared.
  private record Level(Point point, Object[] slots, @Nullable Level inner) {}

  private final Task task;
  private final Object subject;
  private final Object[] args;
  private @Nullable Level outermost;

  private Spill(Task task, Object subject, Object[] args) {
    this.task = task;
    this.subject = subject;
    this.args = args;
  }

  /** The innermost instruction has not started. */
  public static Spill toInterpret() {
    return new Spill(Task.INTERPRET, Nil.NIL, Callee.NO_ARGUMENTS);
  }

  public static Spill toCall(Object callee, Object[] args) {
    return new Spill(Task.CALL, callee, args);
  }

  public static Spill toOutput(Object result) {
    return new Spill(Task.OUTPUT, result, Callee.NO_ARGUMENTS);
  }

  public static Spill toThrow(RuntimeException thrown) {
    return new Spill(Task.THROW, thrown, Callee.NO_ARGUMENTS);
  }

  /** Returns false for a round of a tail loop that a later round hides, as in a trail. */
  @SuppressWarnings("ReferenceEquality") // A function has one point for each instruction.
  public boolean needs(Point point) {
    if (point.isTailCall()) {
      for (Level at = outermost; at != null && at.point.isTailCall(); at = at.inner) {
        if (at.point == point) {
          return false;
        }
      }
    }
    return true;
  }

  public Spill add(Point point, Object[] slots) {
    outermost = new Level(point, slots, outermost);
    return this;
  }

  /** Goes on in the interpreter, as a command that was just started would. */
  void resume(Proc p) {
    CodeFrame innermost = null;
    for (Level level = outermost; level != null; level = level.inner) {
      innermost =
          level.inner == null && task == Task.INTERPRET
              ? level.point.restoreBefore(p, level.slots)
              : level.point.restoreDuring(p, level.slots);
    }
    // Compiled code that was entered from here could spill in turn, ever deeper in the Java stack.
    p.setInterpreting(true);
    try {
      finishInstruction(p);
      // A spill is no place to switch processes, since the interpreter has none there.
      if (innermost != null && p.isAt(innermost)) {
        innermost.run(p);
      }
    } finally {
      p.setInterpreting(false);
    }
  }

  private void finishInstruction(Proc p) {
    if (task == Task.THROW) {
      throw (RuntimeException) subject;
    } else if (task == Task.OUTPUT) {
      p.finish(subject);
    } else if (task == Task.CALL) {
      Call.start(p, subject, args);
    }
  }
}
