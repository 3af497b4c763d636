package dev.magritte.runtime;

import java.lang.reflect.InvocationTargetException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * What the host's getters gave a formula. If its script has to start again in a process, that is
 * given the same, so no getter runs twice.
 */
public final class Readings {
  private @Nullable Reading first;
  private @Nullable Reading last;

  /** Calls a getter, and keeps what it returns or throws. */
  public @Nullable Object take(Object object, String name, Callable<@Nullable Object> getter)
      throws Exception {
    Reading reading = new Reading(object, name);
    try {
      reading.result = getter.call();
    } catch (InvocationTargetException thrown) {
      reading.thrown = thrown;
    }
    if (last == null) {
      first = reading;
    } else {
      last.next = reading;
    }
    last = reading;
    return reading.call();
  }

  /** Returns what stands in for the next getter, if that is the one that was called next. */
  public @Nullable Callable<@Nullable Object> repeat(Object object, String name) {
    Reading reading = first;
    if (reading == null || reading.object != object || !reading.name.equals(name)) {
      first = null;
      return null;
    }
    first = reading.next;
    return reading;
  }

  private static final class Reading implements Callable<@Nullable Object> {
    final Object object;
    final String name;
    @Nullable Object result;
    @Nullable InvocationTargetException thrown;
    @Nullable Reading next;

    Reading(Object object, String name) {
      this.object = object;
      this.name = name;
    }

    @Override
    public @Nullable Object call() throws InvocationTargetException {
      if (thrown != null) {
        throw thrown;
      }
      return result;
    }
  }
}
