package dev.magritte.jit;

import dev.magritte.interpreter.Block;
import dev.magritte.interpreter.CodeFrame;
import dev.magritte.interpreter.CodeSite;
import dev.magritte.interpreter.Guesses;
import dev.magritte.interpreter.Instruction;
import dev.magritte.interpreter.instruction.Computation;
import dev.magritte.interpreter.instruction.Control;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.channel.Capture;
import dev.magritte.runtime.limit.Unmeasured;
import dev.magritte.value.Many;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * An instruction that compiled code can stop at.
 *
 * @param outer the substitution that the block belongs to, or null for a clause's body
 * @param consumed the temporaries that earlier instructions have read
 * @param guesses those of the compiled code that it is in
 */
record Point(Block block, int index, @Nullable Point outer, BitSet consumed, Guesses guesses)
    implements Unmeasured {
  Instruction instruction() {
    return block.instruction(index);
  }

  CodeSite site() {
    return block.site(index);
  }

  /** Returns the innermost frame that the interpreter would have during this instruction. */
  CodeFrame frame(Object[] slots) {
    return new CodeFrame(block, slots, outer == null).jumpTo(index + 1);
  }

  /** Pushes the frames that the interpreter would have before this instruction. */
  void restoreBefore(Proc p, Object[] slots) {
    if (outer != null) {
      outer.restoreDuring(p, slots);
    }
    for (int slot = consumed.nextSetBit(0); slot >= 0; slot = consumed.nextSetBit(slot + 1)) {
      slots[slot] = Many.NONE;
    }
    p.push(frame(slots).jumpTo(index));
  }

  /** Pushes the frames that the interpreter would have once it had started this instruction. */
  void restoreDuring(Proc p, Object[] slots) {
    restoreBefore(p, slots);
    ((CodeFrame) p.top()).jumpTo(index + 1);
    if (instruction() instanceof Computation call && call.into() != Computation.OUTPUT) {
      Capture.enter(p, slots, call.into());
    } else if (instruction() instanceof Control.Substitute substitute) {
      Capture.enter(p, slots, substitute.into());
    }
  }
}
