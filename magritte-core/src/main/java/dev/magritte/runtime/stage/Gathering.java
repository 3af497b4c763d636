package dev.magritte.runtime.stage;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.Suspension;
import dev.magritte.runtime.call.CallState;
import dev.magritte.value.Many;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.LongFunction;

/**
 * Keeps what a call outputs while it has no frames, so that a short substitution needs no
 * collector. If the call suspends, the values so far are written to the one that it then has.
 */
public final class Gathering implements Proc.Downstream {
  /** For more values than this, the frames cost little beside them. */
  private static final int MOST = 1024;

  private final List<Object> values = new ArrayList<>();
  private final int room;

  private Gathering(int room) {
    this.room = room;
  }

  /** Makes a call whose output is captured, with its own state, and returns all as its result. */
  public static Object of(Proc p, long state, LongFunction<Object> call) {
    // The last value is returned, and must be within the limit too.
    return new Gathering(Math.min(MOST, p.limits().collectionSize() - 1)).run(p, state, call);
  }

  /** Makes a call that suspends at any output but its last. */
  public static Object refused(Proc p, long state, LongFunction<Object> call) {
    return new Gathering(0).run(p, state, call);
  }

  private Object run(Proc p, long state, LongFunction<Object> call) {
    Proc.Downstream outer = p.changeDownstream(this);
    Object result;
    try {
      result = call.apply((state & ~CallState.CAPTURED) | CallState.FUSED | CallState.RETURNS_LAST);
      if (result instanceof Suspension rest && rest.reduced() instanceof Generator source) {
        result = drain(p, source, rest);
      }
    } catch (RuntimeException thrown) {
      result = Suspension.throwing(thrown);
    } finally {
      p.changeDownstream(outer);
    }
    return values.isEmpty() ? result : withValues(p, result);
  }

  /** Takes a generator's values. Returns its status, or the call's {@code rest} if it has more. */
  private Object drain(Proc p, Generator source, Suspension rest) {
    try {
      while (values.size() < room && !p.isInterrupted()) {
        Object value = source.next(p);
        if (value == null) {
          return Objects.requireNonNull(source.ending);
        }
        p.countStep();
        values.add(value);
      }
      return rest;
    } catch (RuntimeException thrown) {
      return Suspension.of(
          resumed -> {
            rest.resume(resumed);
            throw thrown;
          });
    }
  }

  private Object withValues(Proc p, Object result) {
    if (result instanceof Suspension
        || (result instanceof Status it && !it.isSuccess())
        || (result instanceof Many last && last.size() > room + 1 - values.size())) {
      return Suspension.before(result, resumed -> values.forEach(resumed::write));
    } else if (result instanceof Many last) {
      for (Object value : Many.all(last)) {
        p.countStep();
        values.add(value);
      }
    } else if (!(result instanceof Status)) {
      values.add(result);
    }
    return Many.ofCounted(values.toArray());
  }

  @Override
  public Object emit(Proc p, long state, Object value) {
    return values.size() < room && values.add(value) ? Status.OK : value;
  }

  @Override
  public boolean hasLaterStage() {
    return room > 0;
  }
}
