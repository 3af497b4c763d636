package dev.magritte.jit;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.LLOAD;

import dev.magritte.interpreter.Closure;
import dev.magritte.interpreter.FunctionCode;

/** The JVM locals of a compiled method: its parameters, the function's slots, then scratch. */
final class Locals {
  static final int THIS = 0;
  static final int PROC = 1;
  static final int SELF = 2;
  private static final int STATE = 3;
  private static final int FIRST_ARGUMENT = 5;

  /** Each local takes room on the Java stack in every call. */
  private static final int MOST_SCRATCH = 40;

  /** The last command's result. */
  final int result;

  /** The instruction that is running, for the code that spills. */
  final int point;

  private final Code code;
  private final int slotCount;
  private final int firstSlot;
  private int nextScratch;

  Locals(Code code, int parameterCount, int slotCount) {
    this.code = code;
    this.slotCount = slotCount;
    this.result = FIRST_ARGUMENT + parameterCount;
    this.point = result + 1;
    this.firstSlot = point + 1;
    this.nextScratch = firstSlot + slotCount;
  }

  static int argument(int index) {
    return FIRST_ARGUMENT + index;
  }

  int slot(int index) {
    return index == FunctionCode.CLOSURE_SLOT ? SELF : firstSlot + index;
  }

  /** Gives every slot a value, since a spill reads them all. */
  void clearSlots() {
    for (int i = FunctionCode.CLOSURE_SLOT + 1; i < slotCount; i++) {
      code.op(ACONST_NULL);
      code.store(slot(i));
    }
  }

  /** Moves the top of the stack to a new local, and returns that. */
  int keep() {
    if (nextScratch - firstSlot - slotCount >= MOST_SCRATCH) {
      throw new FunctionEmitter.TooBig();
    }
    code.store(nextScratch);
    return nextScratch++;
  }

  /**
   * Frees what {@link #keep} gave out, which lasts for one instruction or one clause's patterns.
   */
  void freeScratch() {
    nextScratch = firstSlot + slotCount;
  }

  /** Pushes the slots as the interpreter keeps them. */
  void packSlots() {
    code.array(slotCount, i -> code.load(slot(i)));
  }

  void loadClosure() {
    code.load(SELF);
    code.cast(Closure.class);
  }

  void loadState() {
    code.asm.visitVarInsn(LLOAD, STATE);
  }
}
