package dev.magritte.runtime;

import org.jspecify.annotations.Nullable;

/** A frame that outputs values one by one, making each only when the one before has been taken. */
public abstract class Producer extends Frame {
  /** Returns the next value, or null after the last. */
  protected abstract @Nullable Object next(Proc p);

  /** Returns a frame that outputs these values. */
  public static Producer of(Object[] values) {
    return new Producer() {
      private int index;

      @Override
      protected @Nullable Object next(Proc p) {
        return index < values.length ? values[index++] : null;
      }
    };
  }

  @Override
  protected final void run(Proc p) {
    Object value;
    do {
      value = next(p);
      if (value == null) {
        p.leave(Status.OK);
        return;
      }
    } while (p.write(value) && p.step());
  }
}
