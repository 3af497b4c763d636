package dev.magritte.interpreter;

import dev.magritte.runtime.Proc;
import dev.magritte.value.Many;

/** Something that an instruction can work out on the spot: it calls no script and never parks. */
public interface Operand {
  /** Returns a value or, if {@link #mayBeMany} says so, perhaps a {@link Many}. */
  Object get(Proc p, Object[] slots);

  default boolean mayBeMany() {
    return false;
  }
}
