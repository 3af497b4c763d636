package dev.magritte.host.call;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the parameter types of a lambda such as a {@code Function<Integer, ?>}. Reflection does not
 * show them, but the lambda casts each argument before its body starts, and a failed cast names the
 * type. On a JVM that words that differently, nothing is found and the failure stands.
 */
final class LambdaCasts {
  private static final Pattern FAILED_CAST =
      Pattern.compile(Pattern.quote(Stranger.class.getName()) + " cannot be cast to class (\\S+)");

  /** No lambda can declare this type. */
  private static final class Stranger {}

  private LambdaCasts() {}

  /** Tells whether a reflective call of a lambda failed in a cast, with its body not yet begun. */
  static boolean refused(Exception thrown) {
    // From Java 18 on, reflection takes such a failure for one of its own.
    return thrown instanceof IllegalArgumentException
        || (thrown instanceof InvocationTargetException && isBeforeBody(thrown.getCause()));
  }

  /**
   * Returns the type that a lambda wants at an index, or null if that is not known. The arguments
   * must be ones that it has {@link #refused}, so that some cast fails and the body never runs.
   */
  static @Nullable Class<?> wanted(
      Object lambda, Method method, @Nullable Object[] refused, int index) {
    @Nullable Object[] args = refused.clone();
    args[index] = new Stranger();
    try {
      MethodHandles.lookup().unreflect(method).bindTo(lambda).invokeWithArguments(args);
      return null;
    } catch (Throwable thrown) {
      Matcher cast = FAILED_CAST.matcher(String.valueOf(thrown.getMessage()));
      return cast.find() ? load(cast.group(1), lambda.getClass().getClassLoader()) : null;
    }
  }

  private static boolean isBeforeBody(@Nullable Throwable thrown) {
    if (!(thrown instanceof ClassCastException)) {
      return false;
    }
    // The frame that casts is hidden, so the innermost one that shows is its caller's.
    StackTraceElement[] frames = thrown.getStackTrace();
    return frames.length > 0 && frames[0].getClassName().startsWith("jdk.internal.reflect.");
  }

  private static @Nullable Class<?> load(String name, @Nullable ClassLoader loader) {
    try {
      return Class.forName(name, false, loader);
    } catch (ClassNotFoundException unknown) {
      return null;
    }
  }
}
