package dev.magritte.jit;

import dev.magritte.interpreter.Block;
import dev.magritte.interpreter.CodeFrame;
import dev.magritte.interpreter.CodeSite;
import dev.magritte.interpreter.Instruction;
import dev.magritte.interpreter.instruction.Computation;
import dev.magritte.interpreter.instruction.Control;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.channel.Capture;
import org.jspecify.annotations.Nullable;

/**
 * An instruction that compiled code can stop at.
 *
 * @param outer the substitution that the block belongs to, or null for a clause's body
 */
public record Point(Block block, int index, @Nullable Point outer) {
  public Instruction instruction() {
    return block.instruction(index);
  }

  public CodeSite site() {
    return block.site(index);
  }

  /** Tells whether the function has nothing left to do after this instruction. */
  boolean isTailCall() {
    return outer == null && site().isTail();
  }

  /** Pushes the frames that the interpreter would have before this instruction. */
  CodeFrame restoreBefore(Proc p, Object[] slots) {
    if (outer != null) {
      outer.restoreDuring(p, slots);
    }
    CodeFrame frame = new CodeFrame(block, slots, outer == null).jumpTo(index);
    p.push(frame);
    return frame;
  }

  /** Pushes the frames that the interpreter would have once it had started this instruction. */
  CodeFrame restoreDuring(Proc p, Object[] slots) {
    CodeFrame frame = restoreBefore(p, slots);
    frame.jumpTo(index + 1);
    if (instruction() instanceof Computation call && call.into() != Computation.OUTPUT) {
      Capture.enter(p, slots, call.into());
    } else if (instruction() instanceof Control.Substitute substitute) {
      Capture.enter(p, slots, substitute.into());
    }
    return frame;
  }
}
