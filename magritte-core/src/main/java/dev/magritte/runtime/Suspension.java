package dev.magritte.runtime;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a command returns in place of its output when it cannot finish on the Java stack: the rest
 * of its work. The caller first puts its own frames on the process's stack, and then resumes this.
 */
public abstract class Suspension {
  /** Goes on with the work. It leaves a status on {@code p}, or pushes a frame that will. */
  public abstract void resume(Proc p);

  /** Returns the work without any frames around it that would only end after it. */
  public Suspension reduced() {
    return this;
  }

  /** Returns the result that it only prepares for and hands on, if it is one of {@link #before}. */
  public @Nullable Object wrapped() {
    return null;
  }

  /** Returns a suspension that does {@code action}, and then ends with what a call has returned. */
  public static Suspension before(Object result, Consumer<Proc> action) {
    return new Suspension() {
      @Override
      public void resume(Proc p) {
        action.accept(p);
        p.finish(result);
      }

      @Override
      public Object wrapped() {
        return result;
      }
    };
  }

  /** Returns a suspension that does {@code action} when it is resumed. */
  public static Suspension of(Consumer<Proc> action) {
    return new Suspension() {
      @Override
      public void resume(Proc p) {
        action.accept(p);
      }
    };
  }

  /** Returns a suspension that throws once the frames are there to say where. */
  public static Suspension throwing(Throwable thrown) {
    return of(
        p -> {
          if (thrown instanceof Error error) {
            throw error;
          }
          throw (RuntimeException) thrown;
        });
  }
}
