package dev.magritte.runtime.call;

import dev.magritte.runtime.Proc;

/**
 * What a command knows of the callers that are on the Java stack and have no frames, packed into a
 * {@code long} so that it travels in a register. From the lowest bits up, it has:
 *
 * <ul>
 *   <li>how many more calls may go on the Java stack;
 *   <li>where output goes;
 *   <li>the {@linkplain Names#fileNumber file} of the innermost such caller, if there is one;
 *   <li>a {@linkplain Name filter} of their variables' names.
 * </ul>
 */
public final class CallState {
  /** The state for a call whose callers all have frames, and which must get one too. */
  public static final long NO_ROOM = 0;

  /**
   * A function may return its last output, for a stage to pass on. Otherwise it writes that itself,
   * so that a write which waits or fails has the function's place.
   */
  public static final long RETURNS_LAST = 1L << 7;

  /** The process's output is not where output belongs, so none may be written. */
  public static final long CAPTURED = 1L << 8;

  /** The caller is a fused stage, so output goes {@linkplain Proc#downstream downstream}. */
  public static final long FUSED = 1L << 9;

  /** As a file's number: the caller is the library's, so the file is that of the top frame. */
  public static final int FILE_OF_FRAMES = 1;

  /** As a file's number: it is one that only frames can tell. */
  public static final int FILE_UNKNOWN = 0x7f;

  /** Deep enough to make spills rare, and shallow enough for a host's small stack. */
  private static final int MOST_CALLS = 127;

  private static final int MOST_CALLS_IN_CALLBACK = 24;

  /** Callbacks that nest deeper than this make all their calls on the heap. */
  private static final int MOST_STACK_LEVELS = 12;

  private static final long CALLS = RETURNS_LAST - 1;
  private static final int FILE_SHIFT = 10;
  private static final long FILE = (long) FILE_UNKNOWN << FILE_SHIFT;

  private CallState() {}

  /** Returns the state for a call that the top frame makes. */
  public static long first(Proc p) {
    int levels = p.stackLevels();
    int nested = levels <= MOST_STACK_LEVELS ? MOST_CALLS_IN_CALLBACK : 0;
    return Math.min(levels == 0 ? MOST_CALLS : nested, p.callsLeft());
  }

  /** Tells whether a function that counts as {@code weight} calls may run on the Java stack. */
  public static boolean hasRoom(long state, int weight) {
    return (state & CALLS) >= weight;
  }

  /** Returns the state within a function that has no frame; the library's have file 0. */
  public static long enter(long state, int weight, int file) {
    long kept = file != 0 ? state & ~FILE : state;
    int known = file != 0 || hidesCallers(state) ? file : FILE_OF_FRAMES;
    return (kept - weight) | ((long) known << FILE_SHIFT);
  }

  /** Tells whether any caller has no frame. */
  public static boolean hidesCallers(long state) {
    return (state & FILE) != 0;
  }

  public static int file(long state) {
    return (int) ((state & FILE) >>> FILE_SHIFT);
  }

  /** Tells whether a function's last output is to be returned. */
  public static boolean returnsLast(long state) {
    return (state & (CAPTURED | RETURNS_LAST)) != 0;
  }

  /** Tells whether output that is not returned goes to the process's own. */
  public static boolean writesToOutput(long state) {
    return (state & (CAPTURED | FUSED)) == 0;
  }

  /** Returns a state with no more room on the Java stack than another has. */
  public static long withRoomOf(long state, long other) {
    return (state & ~CALLS) | Math.max(0, (other & CALLS) - 1);
  }

  public static boolean isCaptured(long state) {
    return (state & CAPTURED) != 0;
  }
}
