package dev.magritte.runtime.call;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.Suspension;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A command as a method handle for arguments of known classes, which compiled code calls with no
 * arrays and no boxes. It must give exactly what {@link Command#callAll} would.
 *
 * <p>An argument of class {@code Long} or {@code Double} is passed as a primitive, and any other as
 * an {@code Object}. A conversion, a check or a handle that is not the host's, may throw a runtime
 * exception to decline, and the call is then made in the ordinary way.
 *
 * @param handle gives a {@code long}, a {@code double}, a {@code boolean} for a status, or any
 *     other result of a call; for the host's code, see {@link HostCode}
 * @param conversions for each argument, null or a handle that takes it, perhaps after the process
 * @param host null unless the handle runs the host's code
 * @param magnitude as an {@linkplain Argument argument's}, for the result
 * @param check null, or a handle that is first given the converted arguments
 */
public record DirectCall(
    MethodHandle handle,
    List<@Nullable MethodHandle> conversions,
    @Nullable HostCode host,
    int magnitude,
    @Nullable MethodHandle check) {
  /** As a magnitude: the number may be of any size, and need not be finite. */
  public static final int ANY_MAGNITUDE = Double.MAX_EXPONENT + 1;

  /** Makes a call with nothing to check, and a result of any size. */
  public DirectCall(
      MethodHandle handle, List<@Nullable MethodHandle> conversions, @Nullable HostCode host) {
    this(handle, conversions, host, ANY_MAGNITUDE, null);
  }

  /**
   * What is known of an argument.
   *
   * @param type its exact class, or {@code Object} if that is not known
   * @param constant its value, if that is always the same
   * @param magnitude the power of two that a number is known not to exceed, on either side of zero
   */
  public record Argument(Class<?> type, @Nullable Object constant, int magnitude) {
    /** Returns the type that it is passed as. */
    public Class<?> passedAs() {
      return type == Long.class ? long.class : type == Double.class ? double.class : Object.class;
    }
  }

  /** Returns the enum that the host's code is declared to return, or else {@code Object}. */
  public Class<?> likelyResult() {
    Class<?> declared = handle.type().returnType();
    return declared.isEnum() ? declared : Object.class;
  }

  /** Returns this call with one more check, of as many arguments as that takes. */
  public DirectCall checkedBy(MethodHandle first) {
    List<Class<?>> types = handle.type().parameterList();
    int count = first.type().parameterCount();
    MethodHandle ofAll =
        MethodHandles.dropArguments(
            first.asType(MethodType.methodType(void.class, types.subList(0, count))),
            count,
            types.subList(count, types.size()));
    return new DirectCall(
        handle,
        conversions,
        host,
        magnitude,
        check == null ? ofAll : MethodHandles.foldArguments(check, ofAll));
  }

  /** Returns the handle of the one method that has this name in a class of the engine's. */
  public static MethodHandle handleOf(MethodHandles.Lookup in, Class<?> type, String name) {
    try {
      for (Method method : type.getDeclaredMethods()) {
        if (method.getName().equals(name)) {
          return in.unreflect(method);
        }
      }
      throw new NoSuchMethodError(name);
    } catch (IllegalAccessException closed) {
      throw new LinkageError(name, closed);
    }
  }

  /** Finishes a call of the host's code. A {@code long} or a {@code double} is output as it is. */
  public interface HostCode {
    /** Tells whether the code surely cannot wait, call back or change anything. */
    boolean onlyReads();

    /** Tells whether {@link #finish} gives back any string as it is. */
    boolean keepsText();

    /**
     * Returns the result of the call. For a boolean it must always be the same, and is asked for
     * only once, with no {@code first} argument.
     */
    Object finish(Proc p, @Nullable Object first, @Nullable Object returned);

    /** Finishes the call once the process has {@linkplain Scheduler#attend attended} to things. */
    Suspension finishLater(@Nullable Object first, @Nullable Object returned);

    /** Comes back from code that has thrown. */
    Suspension failed(Proc p, Throwable thrown);

    /** Returns the crash for code that has thrown while the process had not stepped out. */
    RuntimeException failedInPlace(Throwable thrown);
  }

  /** Makes the direct calls of one command. */
  public interface Maker {
    /** Returns null if it has none for such arguments. */
    @Nullable DirectCall direct(Realm realm, List<Argument> arguments);

    /**
     * Returns null, unless the command takes any number of arguments by combining each in turn with
     * a total, as it would combine two. Then it returns the total that it starts from.
     */
    default @Nullable Object foldsFrom() {
      return null;
    }
  }
}
