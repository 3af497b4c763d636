package dev.magritte.interpreter.instruction;

import dev.magritte.interpreter.CodeFrame;
import dev.magritte.interpreter.Instruction;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.channel.Capture;

/** An instruction that works out one result, in the form of a {@link Command}'s. */
public interface Computation extends Instruction {
  /** As {@link #into}: the result is output, and its status is the line's. */
  int OUTPUT = -1;

  /** Returns the slot that gets the result, as a substitution would hold it; or {@link #OUTPUT}. */
  int into();

  Object compute(Proc p, Object[] slots);

  @Override
  default boolean run(Proc p, CodeFrame frame) {
    deliver(p, frame.slots(), compute(p, frame.slots()));
    return p.isAt(frame);
  }

  /** Sends the result where it belongs. The instruction's frame must be on top. */
  default void deliver(Proc p, Object[] slots, Object result) {
    if (into() == OUTPUT) {
      p.finish(result);
    } else {
      Capture.finish(p, result, slots, into());
    }
  }
}
