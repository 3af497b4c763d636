package dev.magritte.runtime.thread;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the JVM from inlining a call. Otherwise it compiles the same long ways into each hot method
 * that leads to them, again at each rare branch, while a script's own loop waits its turn.
 *
 * <p>It works by recursion, of which the JVM inlines only one level. Code that a first evaluation
 * runs passes a record, since a lambda with captures takes several times as long to load.
 */
public final class OutOfLine {
  private static final int LEVELS = 2;

  private OutOfLine() {}

  public static <A, R extends @Nullable Object> R apply(Function<A, R> function, A argument) {
    return apply(LEVELS, function, argument);
  }

  public static void run(Runnable action) {
    run(LEVELS, action);
  }

  private static void run(int levels, Runnable action) {
    if (levels == 0) {
      action.run();
    } else {
      run(levels - 1, action);
    }
  }

  private static <A, R extends @Nullable Object> R apply(
      int levels, Function<A, R> function, A argument) {
    return levels == 0 ? function.apply(argument) : apply(levels - 1, function, argument);
  }
}
