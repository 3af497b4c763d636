package dev.magritte.interpreter.instruction;

import dev.magritte.interpreter.Closure;
import dev.magritte.interpreter.CodeFrame;
import dev.magritte.interpreter.Instruction;
import dev.magritte.interpreter.Operand;
import dev.magritte.interpreter.Place;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.value.Cell;
import dev.magritte.value.Many;
import dev.magritte.value.Nil;

/** The instructions that make and change variables. */
public final class Bindings {
  private Bindings() {}

  /** Fills a new variable or a temporary. */
  public record Store(int into, Operand value) implements Computation {
    @Override
    public Object compute(Proc p, Object[] slots) {
      return value.get(p, slots);
    }
  }

  /** Fills the slots from {@code firstSlot} on, with one value each. */
  public record Unpack(int firstSlot, Operands.Counted values) implements Instruction {
    @Override
    public boolean run(Proc p, CodeFrame frame) {
      Object[] all = Many.all(values.get(p, frame.slots()));
      System.arraycopy(all, 0, frame.slots(), firstSlot, all.length);
      return true;
    }
  }

  /** Makes a function's variable ahead of the function, so that its neighbours can capture it. */
  public record Declare(int slot) implements Instruction {
    @Override
    public boolean run(Proc p, CodeFrame frame) {
      frame.slots()[slot] = new Cell(Nil.NIL);
      return true;
    }
  }

  /** Changes a variable. */
  public record Assign(Place target, Operand value) implements Instruction {
    @Override
    public boolean run(Proc p, CodeFrame frame) {
      Object assigned = value.get(p, frame.slots());
      Cell variable = target.cell(p, frame.slots());
      if (AssignmentListeners.assign(variable, assigned) instanceof Frame telling) {
        p.push(telling);
        return false;
      }
      return true;
    }
  }

  /** Enters a variable in its file's top level. */
  public record Publish(String name, int slot) implements Instruction {
    @Override
    public boolean run(Proc p, CodeFrame frame) {
      publish(p, Closure.in(frame.slots()), Cell.share(frame.slots(), slot));
      return true;
    }

    public void publish(Proc p, Closure topLevel, Cell variable) {
      topLevel.unit().file().define(name, variable);
      p.realm().namesChanged();
    }
  }
}
