package dev.magritte.library.time;

import dev.magritte.library.support.Seconds;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.stage.Relay;
import dev.magritte.runtime.stage.Undelivered;
import org.jspecify.annotations.Nullable;

/** {@code debounce}: outputs a value once no other has followed it for a time. */
final class Debounce extends Relay {
  private final long quiet;
  private @Nullable Object latest;
  private long arrival;
  private boolean isDue;

  Debounce(Proc p, Object seconds) {
    quiet = Seconds.nanos(p.limits(), seconds);
  }

  @Override
  protected boolean wantsInput(Proc p) {
    return !isDue;
  }

  @Override
  protected void take(Proc p, Object value) {
    latest = value;
    arrival = now(p);
  }

  @Override
  protected @Nullable Object next(Proc p) {
    isDue = latest != null && (hasInputEnded() || nanosToWait(p) <= 0);
    return isDue ? latest : null;
  }

  @Override
  protected void sent(Proc p) {
    latest = null;
  }

  @Override
  protected long nanosToWait(Proc p) {
    return latest == null ? NEVER : quiet - (now(p) - arrival);
  }

  @Override
  protected void abandon(Proc p) {
    if (latest != null) {
      Undelivered.report(p, latest);
    }
  }
}
