package dev.magritte.runtime.thread;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the JVM from inlining the long way round a hot loop. Inlined, such code makes the loop
 * several times slower to compile, and each of its rare branches has the loop compiled again.
 */
public final class OutOfLine {
  @SuppressWarnings("FieldCanBeFinal") // The JVM would see through a constant.
  private static MethodHandle apply = find();

  private OutOfLine() {}

  @SuppressWarnings("unchecked") // It is the function's result.
  public static <A, R extends @Nullable Object> R apply(Function<A, R> function, A argument) {
    try {
      return (R) (Object) apply.invokeExact(function, (Object) argument);
    } catch (RuntimeException | Error thrown) {
      throw thrown;
    } catch (Throwable hidden) {
      throw new IllegalStateException(hidden);
    }
  }

  private static MethodHandle find() {
    try {
      return MethodHandles.lookup()
          .findVirtual(Function.class, "apply", MethodType.genericMethodType(1));
    } catch (ReflectiveOperationException impossible) {
      throw new LinkageError("Function has no apply", impossible);
    }
  }
}
