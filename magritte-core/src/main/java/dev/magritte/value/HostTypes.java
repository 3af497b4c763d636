package dev.magritte.value;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What an engine knows of its host's classes, for the code that treats their objects as data. */
public interface HostTypes {
  /** Knows nothing, as is right outside a script. */
  HostTypes NONE = new HostTypes() {};

  /** Returns those of the script that this thread is running. */
  static HostTypes current() {
    Work.Meter meter = Work.meter();
    return meter == null ? NONE : meter.hostTypes();
  }

  /**
   * Returns the script value that the host has taught for an object, or else the object. It crashes
   * for a method such as {@code $list!size}, which is no data until it is called.
   */
  default Object adapt(Object object) {
    return object;
  }

  /** Tells whether {@link #adapt} changes the objects of a class. */
  default boolean adapts(Class<?> type) {
    return false;
  }

  /** Returns a live view of the properties of a record or a bean, or null for any other object. */
  default @Nullable Map<String, @Nullable Object> properties(Object object) {
    return null;
  }

  /** Tells whether the member policy puts a type out of a script's reach. */
  default boolean hides(Class<?> type) {
    return false;
  }
}
