package dev.magritte.runtime.stage;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.channel.Capture;
import dev.magritte.value.Many;
import dev.magritte.value.Vector;
import org.jspecify.annotations.Nullable;

/**
 * A stage that reads nothing. It makes each value when the one before has been taken, and does
 * nothing else that a script could see.
 */
public abstract class Generator extends Stage {
  @SuppressWarnings("this-escape") // The field only refers to the object, and calls nothing.
  protected Generator() {
    backlog = this;
    ending = Status.OK;
  }

  /** Returns the next value, or null after the last. */
  public abstract @Nullable Object next(Proc p);

  /** Returns the generator for the result of a call that has ended, or for a generator itself. */
  public static Generator of(Object result) {
    if (result instanceof Generator own) {
      return own;
    }
    Generator values = ofElements(Vector.of(Many.all(Capture.of(result))));
    values.ending = result instanceof Status status ? status : Status.OK;
    return values;
  }

  public static Generator ofElements(Vector elements) {
    return new Generator() {
      private int index;

      @Override
      public @Nullable Object next(Proc p) {
        return index < elements.size() ? elements.at(index++) : null;
      }
    };
  }

  @Override
  public final Object accept(Proc p, Object value) {
    throw new IllegalStateException("a generator takes no values");
  }
}
