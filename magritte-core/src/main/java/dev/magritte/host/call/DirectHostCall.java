package dev.magritte.host.call;

import dev.magritte.host.convert.Conversions;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Suspension;
import dev.magritte.runtime.call.DirectCall;
import dev.magritte.value.Nil;
import dev.magritte.value.Opaque;
import dev.magritte.value.Vector;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A {@link HostCall} as compiled code makes it: through a method handle, with no arrays. */
public record DirectHostCall(HostCall call, Then then, boolean onlyReads)
    implements DirectCall.HostCode {
  /** Makes the call of code that may do anything. */
  public DirectHostCall(HostCall call, Then then) {
    this(call, then, false);
  }

  /** As {@link HostCall.Then}, and is also given the first argument. */
  public interface Then {
    Object accept(Proc p, @Nullable Object first, @Nullable Object result);

    /** See {@link DirectCall.HostCode#keepsText}. */
    default boolean keepsText() {
      return false;
    }
  }

  /**
   * Returns the call of a handle with parameters of these types, or null if it cannot be direct.
   *
   * @param isRefused tells the classes whose objects the handle must not be given
   */
  public @Nullable DirectCall of(
      MethodHandle target,
      List<JavaType> parameters,
      List<DirectCall.Argument> arguments,
      Predicate<Class<?>> isRefused) {
    if (call.blocking() || parameters.size() != arguments.size()) {
      return null;
    }
    List<@Nullable MethodHandle> conversions = new ArrayList<>();
    List<Class<?>> passed = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      MethodHandle conversion = conversion(arguments.get(i), parameters.get(i), isRefused);
      conversions.add(conversion);
      passed.add(conversion == null ? arguments.get(i).passedAs() : conversion.type().returnType());
    }
    MethodType type = MethodType.methodType(widened(target.type().returnType()), passed);
    return new DirectCall(target.asFixedArity().asType(type), conversions, this);
  }

  /** As {@link #of}, for a method of the first argument. */
  public @Nullable DirectCall ofMethod(
      MethodHandle target,
      Signature signature,
      List<DirectCall.Argument> arguments,
      Predicate<Class<?>> isRefused) {
    List<JavaType> parameters = new ArrayList<>(List.of(signature.parameters));
    parameters.add(0, JavaType.of(arguments.get(0).type()));
    return of(target, parameters, arguments, isRefused);
  }

  /** Returns the handle that calls a method or reads a field, which reflection has opened. */
  public static MethodHandle handleOf(Member member) {
    try {
      return member instanceof Field field
          ? MethodHandles.lookup().unreflectGetter(field)
          : MethodHandles.lookup().unreflect((Method) member);
    } catch (IllegalAccessException closed) {
      throw new LinkageError("cannot call " + member + " from compiled code", closed);
    }
  }

  private static Class<?> widened(Class<?> returned) {
    if (returned == int.class || returned == short.class || returned == byte.class) {
      return long.class;
    }
    boolean isKept = returned.isPrimitive() && returned != float.class && returned != char.class;
    return isKept || returned.isEnum() || returned == String.class ? returned : Object.class;
  }

  private static @Nullable MethodHandle conversion(
      DirectCall.Argument argument, JavaType target, Predicate<Class<?>> isRefused) {
    Class<?> type = argument.type();
    boolean isKnown = type != Object.class && !isRefused.test(type);
    boolean looksSameToJava =
        type != Vector.class && type != Nil.class && !Opaque.class.isAssignableFrom(type);
    if (isKnown && looksSameToJava && target.isPlain() && target.boxed().isAssignableFrom(type)) {
      return null;
    } else if (type == Long.class && target.boxed() == Integer.class) {
      return DirectCall.handleOf(MethodHandles.lookup(), DirectHostCall.class, "toInt");
    }
    MethodHandle convert =
        DirectCall.handleOf(MethodHandles.lookup(), DirectHostCall.class, "convert");
    return MethodHandles.insertArguments(convert, 0, target, isKnown ? null : isRefused)
        .asType(MethodType.methodType(Object.class, Proc.class, argument.passedAs()));
  }

  public static int toInt(long value) {
    return Math.toIntExact(value);
  }

  static @Nullable Object convert(
      JavaType target, @Nullable Predicate<Class<?>> isRefused, Proc p, Object value) {
    if (isRefused != null && isRefused.test(value.getClass())) {
      throw new IllegalArgumentException();
    }
    return Conversions.to(p.realm(), value, target);
  }

  @Override
  public boolean keepsText() {
    return then.keepsText();
  }

  @Override
  public Object finish(Proc p, @Nullable Object first, @Nullable Object returned) {
    return then.accept(p, first, returned);
  }

  @Override
  public Suspension finishLater(@Nullable Object first, @Nullable Object returned) {
    return call.endLater(returned, (p, result) -> then.accept(p, first, result));
  }

  @Override
  public Suspension failed(Proc p, Throwable thrown) {
    Object failure = HostCall.caught(thrown);
    if (!onlyReads) {
      p.realm().scheduler().stepIn(p);
    }
    return finishLater(null, failure);
  }

  @Override
  public RuntimeException failedInPlace(Throwable thrown) {
    return HostCall.crashInPlace(call.name(), thrown);
  }
}
