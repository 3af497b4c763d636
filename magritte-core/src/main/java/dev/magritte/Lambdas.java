package dev.magritte;

import org.jspecify.annotations.Nullable;

/**
 * The shapes of the lambdas that {@link Engine.Builder} takes. A lambda is called from every thread
 * that runs one of the engine's scripts, so it must be thread-safe. What it throws becomes the
 * cause of a crash.
 */
public final class Lambdas {
  private Lambdas() {}

  /** A function with no parameters. */
  @FunctionalInterface
  public interface Function0 {
    /** Returns the result. */
    @Nullable Object apply() throws Exception;
  }

  /** A function with one parameter. */
  @FunctionalInterface
  public interface Function1<A> {
    /** Returns the result. */
    @Nullable Object apply(A a) throws Exception;
  }

  /** A function with two parameters. */
  @FunctionalInterface
  public interface Function2<A, B> {
    /** Returns the result. */
    @Nullable Object apply(A a, B b) throws Exception;
  }

  /** A function with three parameters. */
  @FunctionalInterface
  public interface Function3<A, B, C> {
    /** Returns the result. */
    @Nullable Object apply(A a, B b, C c) throws Exception;
  }

  /** An action with no parameters. */
  @FunctionalInterface
  public interface Action0 {
    /** Does the work. */
    void run() throws Exception;
  }

  /** An action with one parameter. */
  @FunctionalInterface
  public interface Action1<A> {
    /** Does the work. */
    void run(A a) throws Exception;
  }

  /** An action with two parameters. */
  @FunctionalInterface
  public interface Action2<A, B> {
    /** Does the work. */
    void run(A a, B b) throws Exception;
  }

  /** An action with three parameters. */
  @FunctionalInterface
  public interface Action3<A, B, C> {
    /** Does the work. */
    void run(A a, B b, C c) throws Exception;
  }
}
