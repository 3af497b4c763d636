package dev.magritte.interpreter;

import dev.magritte.runtime.Many;
import dev.magritte.runtime.Proc;
import dev.magritte.value.Cell;
import dev.magritte.value.Nil;

/** The instructions that make and change variables. */
public final class Bindings {
  private Bindings() {}

  /** Fills a new variable or a temporary. */
  public record Store(int slot, Operand value) implements Instruction {
    @Override
    public boolean run(Proc p, CodeFrame frame) {
      frame.slots[slot] = value.get(p, frame.slots);
      return true;
    }
  }

  /** Fills the slots from {@code firstSlot} on, with one value each. */
  public record Unpack(int firstSlot, Operands.Counted values) implements Instruction {
    @Override
    public boolean run(Proc p, CodeFrame frame) {
      Object[] all = Many.all(values.get(p, frame.slots));
      System.arraycopy(all, 0, frame.slots, firstSlot, all.length);
      return true;
    }
  }

  /** Makes a function's variable ahead of the function, so that its neighbours can capture it. */
  public record Declare(int slot) implements Instruction {
    @Override
    public boolean run(Proc p, CodeFrame frame) {
      frame.slots[slot] = new Cell(Nil.NIL);
      return true;
    }
  }

  /** Changes a variable. */
  public record Assign(Place target, Operand value) implements Instruction {
    @Override
    public boolean run(Proc p, CodeFrame frame) {
      Object assigned = value.get(p, frame.slots);
      return Watchers.assign(p, target.cell(p, frame.slots), assigned);
    }
  }

  /** Enters a variable in its file's top level. */
  public record Publish(String name, int slot) implements Instruction {
    @Override
    public boolean run(Proc p, CodeFrame frame) {
      Closure.in(frame.slots).unit().file().define(name, Cell.share(frame.slots, slot));
      p.realm().namesChanged();
      return true;
    }
  }
}
