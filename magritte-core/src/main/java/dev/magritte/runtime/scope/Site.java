package dev.magritte.runtime.scope;

import dev.magritte.common.Location;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** A place in a script's code, and the variables that are in scope there. */
public interface Site {
  Location location();

  /** Returns the name of the enclosing function, or null at a file's top level. */
  @Nullable String function();

  /** Returns the index in {@code slots} of a local variable, or -1. */
  int slotOf(String name);

  /** Returns a local or captured variable's content (a value or a cell), or null. */
  @Nullable Object find(String name, Object[] slots);

  /** Returns the top-level variables of the file that this code is in. */
  Variables file(Object[] slots);

  /** Adds the names that {@link #find} knows. */
  void listNames(Collection<String> names);

  /** Tells whether the command here stands right after {@code |} or has its own {@code <}. */
  default boolean isFed() {
    return false;
  }

  /** Returns a number literal of this file as it was typed, if it would print otherwise. */
  default @Nullable String asTyped(Object number, Object[] slots) {
    return null;
  }

  /** Returns a {@linkplain Name filter} that has at least the names that {@link #find} knows. */
  long nameBits();

  /** Tells whether this place is in the text of {@code function}. */
  boolean isIn(Object function);
}
