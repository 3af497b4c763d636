package dev.magritte.runtime;

import java.lang.reflect.InvocationTargetException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * What the host's getters gave a formula, and the variables that it read before them, which they
 * may have changed. If its script has to start again in a process, that is given the same. So it
 * takes the same way, and no getter runs twice.
 */
public final class Readings {
  private @Nullable Reading first;
  private @Nullable Reading last;
  private int getters;

  /** Returns the number of getters that have run and are yet to be repeated. */
  public int getters() {
    return getters;
  }

  /** Keeps a variable's value. */
  public void note(String name, Object value) {
    Reading reading = new Reading(null, name);
    reading.result = value;
    add(reading);
  }

  /** Calls a getter, and keeps what it returns or throws. */
  public @Nullable Object take(Object object, String name, Callable<@Nullable Object> getter)
      throws Exception {
    Reading reading = new Reading(object, name);
    try {
      reading.result = getter.call();
    } catch (InvocationTargetException thrown) {
      reading.thrown = thrown;
    }
    add(reading);
    getters++;
    return reading.call();
  }

  private void add(Reading reading) {
    if (last == null) {
      first = reading;
    } else {
      last.next = reading;
    }
    last = reading;
  }

  /** Returns a variable's value, if that is what was read next and a getter came after it. */
  @Nullable Object repeatVariable(String name) {
    Reading reading = getters > 0 ? first : null;
    if (reading == null || reading.object != null || !reading.name.equals(name)) {
      return null;
    }
    first = reading.next;
    return reading.result;
  }

  /** Returns what stands in for the next getter, if that is the one that was called next. */
  public @Nullable Callable<@Nullable Object> repeat(Object object, String name) {
    Reading reading = getters > 0 ? first : null;
    while (reading != null && reading.object == null) {
      reading = reading.next;
    }
    if (reading == null || reading.object != object || !reading.name.equals(name)) {
      getters = 0;
      return null;
    }
    first = reading.next;
    getters--;
    return reading;
  }

  private static final class Reading implements Callable<@Nullable Object> {
    /** Null for a variable. */
    final @Nullable Object object;

    final String name;
    @Nullable Object result;
    @Nullable InvocationTargetException thrown;
    @Nullable Reading next;

    Reading(@Nullable Object object, String name) {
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
