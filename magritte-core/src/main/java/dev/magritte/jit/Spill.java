package dev.magritte.jit;

import dev.magritte.interpreter.CodeFrame;
import dev.magritte.interpreter.FunctionCode;
import dev.magritte.interpreter.instruction.Call;
import dev.magritte.interpreter.instruction.Computation;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.Suspension;
import dev.magritte.runtime.scope.Name;
import dev.magritte.runtime.stage.Generator;
import dev.magritte.runtime.thread.OutOfLine;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Carries work from compiled code back to the interpreter. Each compiled call adds its place and
 * its variables as it returns this; then they become heap frames, and what stopped the innermost is
 * done there. So compiled code never parks, unwinds or resumes, and those have one definition.
 */
final class Spill extends Suspension {
  /** Why the innermost instruction was not started. */
  enum Reason {
    UNSUPPORTED,
    /** A guess was wrong. */
    MISSED
  }

  /** {@code round} numbers the earlier rounds of a {@link TailLoop}, and is otherwise 0. */
  @SuppressWarnings("ArrayRecordComponent") // Levels are never compared.
  private record Level(Point point, Object[] slots, long round) {}

  /**
   * What the innermost instruction has returned. If it has not started, this is a {@link Reason},
   * or the {@link Name} that it looks for and that a caller without a frame may have.
   */
  private final Object cause;

  /** Innermost first. */
  private final List<Level> levels = new ArrayList<>();

  /** The levels from this one on are rounds of the call that was added last. */
  private int firstRound;

  /** Whether the cause is output, and no level so far is the substitution that it goes to. */
  private boolean isOutput;

  /** The name that is its cause, or that of a spill within its cause. */
  private final @Nullable Name sought;

  private Spill(Object cause) {
    this.cause = cause;
    this.sought = soughtBy(cause);
    this.isOutput =
        cause instanceof Generator
            || !(cause instanceof Reason
                || cause instanceof Name
                || cause instanceof Suspension
                || cause instanceof Status);
  }

  private static @Nullable Name soughtBy(@Nullable Object cause) {
    if (cause instanceof Suspension rest) {
      return rest instanceof Spill spill ? spill.sought : soughtBy(rest.wrapped());
    }
    return cause instanceof Name name ? name : null;
  }

  /** Takes a reason, a result that only a frame can deliver, or a spill. */
  static Spill of(Object cause) {
    return cause instanceof Spill spill ? spill : new Spill(cause);
  }

  static Object addLevel(Object spill, List<?> points, int index, Object[] slots) {
    return ((Spill) spill).add((Point) points.get(index), slots);
  }

  Spill add(Point point, Object[] slots) {
    if (levels.isEmpty() && cause == Reason.MISSED) {
      point.guesses().miss();
      if (point.instruction() instanceof Call call && !point.site().code().isLibrary()) {
        call.noteMiss();
      }
    } else if (sought != null && (!levels.isEmpty() || !(cause instanceof Name))) {
      noteIfLending(point, sought);
    } else if (isOutput && point.instruction() instanceof Call call && isCaptured(point, call)) {
      isOutput = false;
      // The output of a block's earlier command needs a collector, gathered or not.
      if (call.into() != Computation.OUTPUT || point.site().isTail()) {
        // The function is compiled anew, to gather what this call outputs.
        call.noteGathering();
        point.guesses().miss();
      }
    }
    levels.add(new Level(point, slots, 0));
    firstRound = levels.size();
    return this;
  }

  /** Notes that it has come through a call that gathers already. */
  Spill gathered() {
    isOutput = false;
    return this;
  }

  private static boolean isCaptured(Point point, Call call) {
    return call.into() != Computation.OUTPUT || point.outer() != null;
  }

  /** A caller that may have the name in question is compiled anew, to show its frame. */
  private void noteIfLending(Point caller, Name sought) {
    FunctionCode function = caller.site().code();
    if (!function.isLibrary() && sought.mayBeIn(Name.bitsOf(Instructions.namesAt(caller.site())))) {
      function.profile().noteLending();
      caller.guesses().miss();
    }
  }

  /** Adds the last round that jumped from a point, unless its number is 0 because none has. */
  static Object addRound(Object cause, Point point, long round, Object[] slots) {
    if (round == 0) {
      return cause;
    }
    Spill spill = of(cause);
    int at = spill.firstRound;
    while (at < spill.levels.size() && spill.levels.get(at).round > round) {
      at++;
    }
    spill.levels.add(at, new Level(point, slots, round));
    return spill;
  }

  @Override
  public Suspension reduced() {
    for (Level level : levels) {
      if (level.point.outer() != null || !level.point.site().isTail()) {
        return this;
      }
    }
    return cause instanceof Suspension work ? work : this;
  }

  @Override
  public void resume(Proc p) {
    OutOfLine.run(() -> restore(p));
  }

  private void restore(Proc p) {
    boolean hasStarted = !(cause instanceof Reason || cause instanceof Name);
    for (int i = levels.size() - 1; i >= 0; i--) {
      Level level = levels.get(i);
      if (i == 0 && !hasStarted) {
        level.point.restoreBefore(p, level.slots);
      } else {
        level.point.restoreDuring(p, level.slots);
      }
    }
    if (hasStarted) {
      p.finish(cause);
    }
    // The interpreter would not switch processes here, unless a call is just starting.
    if (!(p.top() instanceof CodeFrame frame && frame.isAtStartOfCall())) {
      p.finishLine();
    }
  }
}
