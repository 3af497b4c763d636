package dev.magritte.interpreter.instruction;

import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Callee;
import dev.magritte.value.Cell;
import dev.magritte.value.Vector;

/** The functions that hear of each assignment to one variable. */
public final class AssignmentListeners implements Cell.Link {
  private final Vector functions;

  private AssignmentListeners(Vector functions) {
    this.functions = functions;
  }

  /**
   * Adds a function after those that a variable has; returns false if the host owns the variable.
   */
  public static boolean add(Cell cell, Object function) {
    if (cell.link() instanceof AssignmentListeners earlier) {
      cell.link(new AssignmentListeners(earlier.functions.append(function)));
    } else if (cell.link() == null) {
      cell.link(new AssignmentListeners(Vector.of(function)));
    }
    return cell.link() instanceof AssignmentListeners;
  }

  /** Changes a variable. Returns a status or, if it is watched, the frame that tells of it. */
  public static Object assign(Cell cell, Object value) {
    if (!(cell.link() instanceof AssignmentListeners listeners)) {
      cell.set(value);
      return Status.OK;
    }
    Object old = cell.get();
    cell.set(value);
    return new Telling(listeners.functions, old, value);
  }

  @Override
  public void write(Object value) {
    // Only assign has a process in which the functions can run.
  }

  private static final class Telling extends Frame {
    private final Vector functions;
    private final Object old;
    private final Object value;
    private int told;

    Telling(Vector functions, Object old, Object value) {
      this.functions = functions;
      this.old = old;
      this.value = value;
    }

    @Override
    protected void run(Proc p) {
      if (told > 0 && !p.discardStatus()) {
        return;
      }
      if (told == functions.size()) {
        p.leave(Status.OK);
      } else {
        new Callee(functions.at(told++)).start(p, old, value);
      }
    }
  }
}
