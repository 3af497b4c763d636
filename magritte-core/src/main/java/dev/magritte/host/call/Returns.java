package dev.magritte.host.call;

import dev.magritte.host.reflect.JavaType;
import dev.magritte.runtime.Status;
import dev.magritte.value.Crash;
import dev.magritte.value.Values;
import java.util.Iterator;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.CompletionStage;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/** What a host function's result means to the script that called it. */
public enum Returns {
  /** It outputs nothing, though a future is still waited for. */
  NOTHING,

  /** A boolean is the status. */
  STATUS,

  /** A boolean property is the status, however it is declared, and must have a value. */
  TEST,

  /** A boolean, be it optional, is the status. It is for properties that may hold anything. */
  PROPERTY,

  /** The result is one value, even a stream or a future. It is for constructors. */
  OBJECT,

  /** A boolean is a value like any other. */
  VALUE;

  static Returns of(JavaType declared) {
    boolean isFuture = CompletionStage.class.isAssignableFrom(declared.raw());
    if ((isFuture ? declared.argument(0) : declared).boxed() == Void.class) {
      return NOTHING;
    }
    return declared.raw() == boolean.class ? STATUS : VALUE;
  }

  /** Returns the result of the command, given that of the host's code. */
  public Object deliver(HostCall call, @Nullable Object result) {
    if (this != NOTHING && (result instanceof String || result instanceof Number)) {
      return Values.fromJava(result);
    } else if (this == STATUS && result instanceof Boolean truth) {
      return Status.of(truth);
    } else if ((this == TEST || this == PROPERTY) && unwrap(result) instanceof Boolean truth) {
      return Status.of(truth);
    } else if (this == TEST) {
      throw noTruth(call.name());
    } else if (this == OBJECT) {
      return Values.fromJava(result);
    } else if (result instanceof CompletionStage<?> future) {
      return new FutureWait(call, future, this);
    } else if (this == NOTHING) {
      return Status.OK;
    } else if (result instanceof BaseStream || result instanceof Iterator) {
      return new StreamOutput(call, result);
    }
    Object content = unwrap(result);
    return content == null && result != null ? Status.OK : Values.fromJava(content);
  }

  /** Returns the crash for a boolean property that is tested while it has no value. */
  public static Crash noTruth(String name) {
    return new Crash("'" + name + "' is null, which is neither true nor false");
  }

  /** Returns what an optional holds, or null; anything else is itself. */
  public static @Nullable Object unwrap(@Nullable Object result) {
    if (result instanceof Optional<?> optional) {
      return optional.orElse(null);
    } else if (result instanceof OptionalInt optional) {
      return optional.isPresent() ? (Object) optional.getAsInt() : null;
    } else if (result instanceof OptionalLong optional) {
      return optional.isPresent() ? (Object) optional.getAsLong() : null;
    } else if (result instanceof OptionalDouble optional) {
      return optional.isPresent() ? (Object) optional.getAsDouble() : null;
    }
    return result;
  }
}
