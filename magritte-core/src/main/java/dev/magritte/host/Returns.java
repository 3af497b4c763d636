package dev.magritte.host;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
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
enum Returns {
  /** It outputs nothing, though a future is still waited for. */
  NOTHING,

  /** A boolean is the status. */
  STATUS,

  /** A boolean is a value like any other. */
  VALUE;

  static Returns of(Target declared) {
    boolean isFuture = CompletionStage.class.isAssignableFrom(declared.raw());
    if ((isFuture ? declared.argument(0) : declared).boxed() == Void.class) {
      return NOTHING;
    }
    return declared.raw() == boolean.class ? STATUS : VALUE;
  }

  /** Ends the command with this result. */
  void deliver(Proc p, HostCall call, @Nullable Object result) {
    if (this != NOTHING && (result instanceof String || result instanceof Number)) {
      p.finish(Values.fromJava(result));
    } else if (this == STATUS && result instanceof Boolean truth) {
      p.finish(Status.of(truth));
    } else if (result instanceof CompletionStage<?> future) {
      p.push(new Awaiting(call, future, this));
    } else if (this == NOTHING) {
      p.finish(Status.OK);
    } else if (result instanceof BaseStream || result instanceof Iterator) {
      p.push(new Elements(call, result));
    } else {
      Object content = unwrap(result);
      p.finish(content == null && result != null ? Status.OK : Values.fromJava(content));
    }
  }

  /** Returns what an optional holds, or null; anything else is itself. */
  static @Nullable Object unwrap(@Nullable Object result) {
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
