package dev.magritte.host.channel;

import dev.magritte.runtime.Channel;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A source that may have nothing yet. No method blocks. A value is only ever removed by {@link
 * #poll}, for a reader that is there to take it, so a wait that is given up loses nothing.
 */
interface Inlet {
  /** What a source has for its next reader. */
  enum State {
    VALUE,
    NOTHING_YET,
    ENDED
  }

  /** Removes and returns a script value; or null if there is none yet; or {@link Channel#END}. */
  @Nullable Object poll() throws IOException;

  /** Tells what {@link #poll} would find. */
  State peek() throws IOException;

  /** Runs {@code alert}, now or later and on any thread, when it is worth looking again. */
  void alertReader(Runnable alert);

  /** Takes back {@link #alertReader}. */
  void forgetReader(Runnable alert);

  /** Tells whether an evaluation should stay open for a process that waits here. */
  default boolean endsByItself() {
    return false;
  }
}
