package dev.magritte.runtime.call;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.limit.Unmeasured;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How scripts reach into the host's objects. Each method crashes if it is not allowed. */
public interface JavaObjects extends Unmeasured {
  /** What a name stands for in the objects of one class. */
  interface Member {
    /** Returns a property's value or a method as a command; or a {@link Suspension} of either. */
    Object get(Proc p, Object object);

    /** Tells whether {@link #get} gives a method as a command, and does nothing else. */
    default boolean isMethod() {
      return false;
    }

    /**
     * Returns a faster way to read the property or to call the method, or null if there is none.
     * The first argument is the object.
     */
    default @Nullable DirectCall direct(Realm realm, List<DirectCall.Argument> arguments) {
      return null;
    }
  }

  /** An object whose members do not follow from its class, such as a class that is offered. */
  abstract class WithOwnMembers {}

  /**
   * Tells whether a name on a host's map, where it is no key, means a method. Away from the head of
   * a command, a name such as {@code size} or {@code values} more likely means a missing key.
   */
  default boolean meansMethod(Object map, String name, boolean atHead) {
    return false;
  }

  /**
   * Finds {@code $object!name}. At the head of a command a method comes before a property, and
   * elsewhere after it. The result serves for every object of the class, unless that is {@link
   * WithOwnMembers}.
   */
  Member find(Object object, String name, boolean atHead);

  /** As {@link #find} away from the head of a command, but a method is a crash. */
  default Member property(Object object, String name) {
    return find(object, name, false);
  }

  /** Returns the property that all records or beans of a class have under a name, or null. */
  default @Nullable Member propertyOf(Class<?> type, String name) {
    return null;
  }

  /** {@code $object!name = value}. It returns a status or a {@link Suspension}. */
  Object set(Proc p, Object object, String name, Object value);

  /** Returns {@link #set} as a direct call for an object and a value, or null. */
  default @Nullable DirectCall directSet(String name, List<DirectCall.Argument> arguments) {
    return null;
  }

  /** Returns the direct call of a functional object, which is the first argument, or null. */
  default @Nullable DirectCall directCall(List<DirectCall.Argument> arguments) {
    return null;
  }

  /** Returns the command that calls a functional object, or null if it is not one. */
  @Nullable Command asCommand(Object object);

  /** Tells whether an object counts as nil, or as data that has no such key or index. */
  default boolean lacks(Proc p, Object object, String name) {
    return false;
  }
}
