package dev.magritte.runtime;

import dev.magritte.common.Limits;

/** What a {@link Primitive} is called by: a process, or a formula, which runs without one. */
public interface Caller {
  Limits limits();

  /** Returns {@code $object!name} for an object of the host's. */
  default Object member(Object object, String name) {
    Proc p = process();
    return p.realm().host().javaObjects().get(p, object, name);
  }

  /**
   * Returns the process. A formula gives up here, and its script starts again in a process, so a
   * primitive must ask before it changes anything, or does what would turn out otherwise next time.
   */
  Proc process();
}
