package dev.magritte.runtime.call;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.limit.Unmeasured;
import org.jspecify.annotations.Nullable;

/** How scripts reach into the host's objects. Each method crashes if it is not allowed. */
public interface JavaObjects extends Unmeasured {
  /** What a name stands for in the objects of one class. */
  interface Member {
    /** Returns a property's value or a method as a command; or a {@link Suspension} of either. */
    Object get(Proc p, Object object);
  }

  /** Finds {@code $object!name}. At the head of a command, a method comes before a property. */
  Member find(Object object, String name, boolean atHead);

  /** {@code $object!name = value}. It returns a status or a {@link Suspension}. */
  Object set(Proc p, Object object, String name, Object value);

  /** Returns the command that calls a functional object, or null if it is not one. */
  @Nullable Command asCommand(Object object);
}
