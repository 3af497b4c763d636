package dev.magritte.interpreter;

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

  private static final int MOST_CALLS_IF_FUSED = 24;
  private static final long CALLS = CAPTURED - 1;
  private static final int FIRST_NAME_BIT = 9;

  private CallState() {}

  /** Returns the state for a call from the interpreter, which must have a call left to make. */
  static long first(Proc p) {
    return Math.min(p.isFused() ? MOST_CALLS_IF_FUSED : MOST_CALLS, p.callsLeft() - 1);
  }

  /** Returns the state for a call from compiled code; {@code added} has its names and flag. */
  public static long next(long state, long added) {
    return (state - 1) | added;
  }

  public static boolean hasRoom(long state) {
    return (state & CALLS) != 0;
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
