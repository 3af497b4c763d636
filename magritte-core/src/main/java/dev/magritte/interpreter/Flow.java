package dev.magritte.interpreter;

import dev.magritte.runtime.Capture;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;

/** The instructions that steer within one process. */
public final class Flow {
  private Flow() {}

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
      frame.next = target;
      return true;
    }
  }

  /** Goes on at {@code target} if the last command failed. */
  public record JumpOnFailure(int target) implements Instruction {
    @Override
    public boolean run(Proc p, CodeFrame frame) {
      if (!p.testStatus()) {
        frame.next = target;
      }
      return true;
    }
  }

  /** Outputs a lambda or an environment that stands alone. */
  public record Output(Operand value) implements Instruction {
    @Override
    public boolean run(Proc p, CodeFrame frame) {
      p.finish(value.get(p, frame.slots));
      return p.isAt(frame);
    }
  }

  /** A substitution that is more than one command. */
  public record Substitute(Block body, int into) implements Instruction {
    @Override
    public boolean run(Proc p, CodeFrame frame) {
      Capture.enter(p, frame.slots, into);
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
      frame.compensations().add(frame.nested(body), always);
      return true;
    }
  }
}
