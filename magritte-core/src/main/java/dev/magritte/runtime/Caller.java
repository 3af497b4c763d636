package dev.magritte.runtime;

import dev.magritte.common.Limits;

/** What a {@link Primitive} is called by: a process, or a formula, which runs without one. */
public interface Caller {
  Limits limits();

  /**
   * Returns the process. A formula gives up here, and its script starts again in a process, so a
   * primitive must ask before it changes anything.
   */
  Proc process();
}
