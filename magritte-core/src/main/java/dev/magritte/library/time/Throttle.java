package dev.magritte.library.time;

import dev.magritte.library.support.Seconds;
import dev.magritte.library.support.Sizes;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.stage.Relay;
import dev.magritte.runtime.stage.Undelivered;
import dev.magritte.value.Crash;
import dev.magritte.value.Numbers;
import dev.magritte.value.Printer;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** {@code throttle}: holds a value back until fewer than N have been taken within the period. */
final class Throttle extends Relay {
  /** When the reader took each value of the last period. */
  private final ArrayDeque<Long> times = new ArrayDeque<>();

  private final long most;
  private final long period;
  private @Nullable Object held;

  Throttle(Proc p, Object count, Object seconds) {
    most = Numbers.count(count);
    period = Seconds.nanos(p.limits(), seconds);
    if (most < 1) {
      throw new Crash("'throttle' must let at least 1 value pass, not " + Printer.brief(count));
    }
  }

  @Override
  protected boolean wantsInput(Proc p) {
    return held == null;
  }

  @Override
  protected void take(Proc p, Object value) {
    held = value;
  }

  @Override
  protected @Nullable Object next(Proc p) {
    if (held == null) {
      return null;
    }
    long now = now(p);
    while (!times.isEmpty() && now - times.element() >= period) {
      times.remove();
    }
    return times.size() < most ? held : null;
  }

  @Override
  protected void sent(Proc p) {
    held = null;
    Sizes.add(p, times, now(p));
  }

  @Override
  protected long nanosToWait(Proc p) {
    return held == null ? NEVER : period - (now(p) - times.element());
  }

  @Override
  protected void abandon(Proc p) {
    if (held != null) {
      Undelivered.report(p, held);
    }
  }
}
