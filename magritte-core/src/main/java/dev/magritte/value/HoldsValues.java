package dev.magritte.value;

import java.util.function.UnaryOperator;

/** An object of the engine's with script values inside, which a deep copy has to replace. */
public interface HoldsValues {
  /** Returns one like it with other values. It must not look into them, as they may be unfilled. */
  Object withValues(UnaryOperator<Object> replace);
}
