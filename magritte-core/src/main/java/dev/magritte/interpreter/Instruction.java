package dev.magritte.interpreter;

import dev.magritte.runtime.Proc;

/** One step of a block. */
public interface Instruction {
  /** Returns true to go on, and false if the process has parked, is unwinding or has a new top. */
  boolean run(Proc p, CodeFrame frame);
}
