package dev.magritte.interpreter;

import dev.magritte.runtime.Proc;

/** A compiled pattern. */
public interface Matcher {
  /** Tests a value, and stores the parts that the pattern names in {@code slots}. */
  boolean matches(Proc p, Object[] slots, Object value);
}
