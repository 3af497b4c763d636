package dev.magritte.runtime;

import org.jspecify.annotations.Nullable;

/** How scripts reach into the host's objects. Each method crashes if it is not allowed. */
public interface JavaObjects {
  /** {@code $object!name} as an argument. */
  Object get(Proc p, Object object, String name);

  /**
   * As {@link #get}, for a formula. It throws whatever a process would have to turn into a crash.
   */
  Object getForFormula(Readings readings, Object object, String name) throws Exception;

  /** {@code $object!name = value}. */
  void set(Proc p, Object object, String name, Object value);

  /** {@code $object!name} at the head of a command: returns something callable. */
  Object method(Proc p, Object object, String name);

  /** Returns the command that calls a functional object, or null if it is not one. */
  @Nullable Command asCommand(Object object);
}
