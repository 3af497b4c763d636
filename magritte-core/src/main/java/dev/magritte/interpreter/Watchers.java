package dev.magritte.interpreter;

import dev.magritte.runtime.Callee;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.value.Cell;
import dev.magritte.value.Vector;

/** The functions that hear of each assignment to one variable. */
public final class Watchers implements Cell.Link {
  private final Vector functions;

  private Watchers(Vector functions) {
    this.functions = functions;
  }

  /**
   * Adds a function after those that a variable has; returns false if the host owns the variable.
   */
  public static boolean add(Cell cell, Object function) {
    if (cell.link() instanceof Watchers earlier) {
      cell.link(new Watchers(earlier.functions.append(function)));
    } else if (cell.link() == null) {
      cell.link(new Watchers(Vector.of(function)));
    }
    return cell.link() instanceof Watchers;
  }

  /** Changes a variable. Returns false if it is watched, and so the process has a new top frame. */
  public static boolean assign(Proc p, Cell cell, Object value) {
    if (!(cell.link() instanceof Watchers watchers)) {
      cell.set(value);
      return true;
    }
    Object old = cell.get();
    cell.set(value);
    p.push(new Telling(watchers.functions, old, value));
    return false;
  }

  @Override
  public Object read(Object held) {
    return held;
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
        new Callee(functions.at(told++)).call(p, old, value);
      }
    }
  }
}
