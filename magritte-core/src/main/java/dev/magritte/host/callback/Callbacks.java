package dev.magritte.host.callback;

import dev.magritte.common.Location;
import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import dev.magritte.host.convert.Composite;
import dev.magritte.host.convert.Conversions;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.interpreter.Closure;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Outcome;
import dev.magritte.value.Crash;
import dev.magritte.value.Nil;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Printer;
import dev.magritte.value.Values;
import dev.magritte.value.Vector;
import dev.magritte.value.Vectors;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Calls from the host into a script, and what they give back to Java. */
public final class Callbacks {
  private Callbacks() {}

  /**
   * Returns a script's output as one Java value, as a method with this return type would.
   *
   * @throws MagritteException if the output does not fit
   */
  public static @Nullable Object result(Outcome outcome, Class<?> type) {
    return resultForHost(outcome, JavaType.of(type));
  }

  /**
   * Converts each value of a script's output.
   *
   * @throws MagritteException if one does not fit
   */
  public static List<?> results(Outcome outcome, Class<?> type) {
    Outcome asOne = withValue(outcome, Vector.copyOf(outcome.values()));
    JavaType list = new JavaType(List.class, List.of(JavaType.of(type)));
    return (List<?>) Objects.requireNonNull(resultForHost(asOne, list));
  }

  private static Outcome withValue(Outcome outcome, Object value) {
    return Outcome.of(outcome.realm(), List.of(value), Status.OK);
  }

  private static @Nullable Object resultForHost(Outcome outcome, JavaType type) {
    try {
      return result(outcome, type);
    } catch (Crash misfit) {
      throw failure("the script's result: ", misfit, null);
    }
  }

  /** Calls a function in the realm that it was made in, on this thread. */
  public static Outcome call(Realm realm, Object function, @Nullable Object[] args) {
    Object[] values = new Object[args.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = Values.fromJava(args[i]);
    }
    return Outcome.ofCall(home(realm, function), function, values);
  }

  static Realm home(Realm fallback, Object function) {
    return function instanceof Closure closure && !closure.code().isLibrary()
        ? closure.unit().realm()
        : fallback;
  }

  static @Nullable Object result(Outcome outcome, JavaType type) {
    Class<?> raw = type.boxed();
    List<Object> values = outcome.values();
    if (raw == Void.class) {
      return null;
    } else if (raw == Stream.class || raw == Iterator.class) {
      JavaType list = new JavaType(List.class, type.arguments());
      List<?> all = (List<?>) Objects.requireNonNull(convert(outcome, Vector.copyOf(values), list));
      return raw == Stream.class ? all.stream() : all.iterator();
    }
    boolean takesMany =
        raw.isArray() || (Composite.isContainer(raw) && !Map.class.isAssignableFrom(raw));
    if (values.size() == 1 && (!takesMany || isWhole(values.get(0), raw))) {
      return convert(outcome, values.get(0), type);
    } else if (takesMany || (raw == Object.class && !values.isEmpty())) {
      return convert(outcome, Vector.copyOf(values), type);
    } else if (!values.isEmpty()) {
      String shown = Printer.brief(Vector.copyOf(values));
      throw new Crash("expected one " + type + ", got " + values.size() + " values: " + shown);
    } else if (raw == Boolean.class) {
      return outcome.status().isSuccess();
    } else if (raw == Optional.class) {
      return Optional.empty();
    } else if (raw != Object.class) {
      throw new Crash("expected " + type + ", got no output");
    } else if (!outcome.status().isSuccess()) {
      return false;
    }
    return outcome.status().equals(Status.HELD) ? Boolean.TRUE : null;
  }

  private static boolean isWhole(Object value, Class<?> collection) {
    return value == Nil.NIL || Vectors.is(value) || collection.isInstance(value);
  }

  /** Converts under the realm's lock, as another thread may be changing an environment. */
  private static @Nullable Object convert(Outcome outcome, Object value, JavaType type) {
    Object asItIs = Values.toJava(value);
    if (type.isPlain() && type.boxed().isInstance(asItIs)) {
      return asItIs;
    }
    outcome.realm().scheduler().lock();
    try {
      return Conversions.to(outcome.realm(), value, type);
    } finally {
      outcome.realm().scheduler().unlock();
    }
  }

  /** Words a crash for a host that called from outside any process. */
  static MagritteException failure(String prefix, Crash crash, @Nullable Object function) {
    Location at = definitionOf(function);
    Kind kind = crash instanceof OverLimit ? Kind.LIMIT : Kind.CRASH;
    return new MagritteException(kind, prefix + crash.reason(), at, List.of(), crash.getCause());
  }

  /** Arguments that match no clause crash before any line runs, so the function is the place. */
  static MagritteException placed(MagritteException error, Object function) {
    Location at = definitionOf(function);
    if (error.location() != null || error.kind() != Kind.CRASH || at == null) {
      return error;
    }
    return new MagritteException(Kind.CRASH, error.reason(), at, error.details(), error.getCause());
  }

  private static @Nullable Location definitionOf(@Nullable Object function) {
    return function instanceof Closure closure && !closure.code().isLibrary()
        ? closure.code().location()
        : null;
  }
}
