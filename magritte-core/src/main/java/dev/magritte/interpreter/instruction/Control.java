package dev.magritte.interpreter.instruction;

import dev.magritte.interpreter.Block;
import dev.magritte.interpreter.CodeFrame;
import dev.magritte.interpreter.Instruction;
import dev.magritte.interpreter.Operand;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.channel.Capture;
import java.util.Objects;

/** The instructions that steer within one process. */
public final class Control {
  private Control() {}

  /** Ends the block, with the last command's status. */
  public record Return() implements Instruction {
    @Override
    public boolean run(Proc p, CodeFrame frame) {
      p.pop();
      return false;
    }
  }

  /** Gives a line that is no command its status. */
  public record Succeed() implements Instruction {
    @Override
    public boolean run(Proc p, CodeFrame frame) {
      p.setStatus(Status.OK);
      return true;
    }
  }

  /** Follows a command whose status nothing looks at. */
  public record Discard() implements Instruction {
    @Override
    public boolean run(Proc p, CodeFrame frame) {
      return p.discardStatus();
    }
  }

  /** Goes on at {@code target}. */
  public record Jump(int target) implements Instruction {
    @Override
    public boolean run(Proc p, CodeFrame frame) {
      frame.jumpTo(target);
      return true;
    }
  }

  /** Goes on at {@code target} if the last command failed. */
  public record JumpOnFailure(int target) implements Instruction {
    @Override
    public boolean run(Proc p, CodeFrame frame) {
      if (!p.testStatus()) {
        frame.jumpTo(target);
      }
      return true;
    }
  }

  /** Outputs a lambda or an environment that stands alone. */
  public record Output(Operand value) implements Computation {
    @Override
    public int into() {
      return OUTPUT;
    }

    @Override
    public Object compute(Proc p, Object[] slots) {
      return value.get(p, slots);
    }
  }

  /** A substitution that is more than one command. */
  public record Substitute(Block body, int into) implements Instruction {
    @Override
    public boolean run(Proc p, CodeFrame frame) {
      Capture.enter(p, frame.slots(), into);
      p.push(frame.nested(body));
      return false;
    }
  }

  /** Runs a block that has compensations. */
  public record Guard(Block body) implements Instruction {
    @Override
    public boolean run(Proc p, CodeFrame frame) {
      p.push(new Compensations());
      p.push(frame.nested(body));
      return false;
    }
  }

  /** Registers a compensation with the guard of the running block. */
  public record Compensate(Block body, boolean always) implements Instruction {
    @Override
    public boolean run(Proc p, CodeFrame frame) {
      Compensations guard = (Compensations) Objects.requireNonNull(frame.below());
      guard.add(frame.nested(body), always);
      return true;
    }
  }
}
