package dev.magritte.interpreter;

import dev.magritte.runtime.Evaluation;
import dev.magritte.runtime.Proc;
import java.util.Collection;

/**
 * What compiled code knows of its compiled callers, packed into a {@code long} so that it travels
 * in a register: how many more calls may go on the Java stack, whether a substitution is keeping
 * the output, and a Bloom filter of the callers' variable names.
 */
public final class CallState {
  public static final long CAPTURED = 1L << 8;

  /** Deep enough to make spills rare, and shallow enough for a host's small stack. */
  private static final int MOST_CALLS = 128;

  private static final int MOST_CALLS_IF_NESTED = 24;

  /** A function counts as one more call for each this many slots, as its frame is larger. */
  private static final int SLOTS_PER_CALL = 24;

  private static final long CALLS = CAPTURED - 1;
  private static final int FIRST_NAME_BIT = 9;

  private CallState() {}

  /** Returns the state for a call from the interpreter, which must have a call left to make. */
  static long first(Proc p) {
    int levels = p.evaluation().stackLevels();
    int nested = levels <= Evaluation.MOST_STACK_LEVELS ? MOST_CALLS_IF_NESTED : 0;
    return Math.min(levels == 0 ? MOST_CALLS : nested, p.callsLeft() - 1);
  }

  /** Returns how many calls a function with this many slots counts as. */
  public static int weight(int slotCount) {
    return 1 + slotCount / SLOTS_PER_CALL;
  }

  /** Returns the state for a call from compiled code; {@code added} has its names and flag. */
  public static long next(long state, int weight, long added) {
    return (state - weight) | added;
  }

  public static boolean hasRoom(long state, int weight) {
    return (state & CALLS) >= weight;
  }

  public static boolean isCaptured(long state) {
    return (state & CAPTURED) != 0;
  }

  /** Returns the bits for these variable names. */
  public static long names(Collection<String> names) {
    long bits = 0;
    for (String name : names) {
      bits |= 1L << (FIRST_NAME_BIT + Math.floorMod(name.hashCode(), Long.SIZE - FIRST_NAME_BIT));
    }
    return bits;
  }
}
