package dev.magritte.host.channel;

import dev.magritte.runtime.Channel;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A source that may have nothing yet. No method blocks. A value is only ever taken for a reader
 * that is there to get it, so a wait that is given up loses nothing.
 */
interface Inlet {
  /**
   * Returns null if there is no value yet, and {@link Channel#END} if there will be none. Otherwise
   * it removes and returns the script value if {@code take} is set, and returns any object if not.
   */
  @Nullable Object next(boolean take) throws IOException;

  /** Alerts {@code end}, now or later and on any thread, when it is worth looking again. */
  void alertReader(WaitingEnd end);

  /** Takes back {@link #alertReader}. */
  void forgetReader(WaitingEnd end);

  /** Tells whether an evaluation should stay open for a process that waits here. */
  default boolean isReadAwaited() {
    return false;
  }
}
