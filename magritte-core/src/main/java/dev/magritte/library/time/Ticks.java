package dev.magritte.library.time;

import dev.magritte.library.support.Seconds;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.stage.Relay;
import dev.magritte.value.Crash;
import org.jspecify.annotations.Nullable;

/** {@code every}: counts at a fixed rate, and leaves out the beats that a slow reader missed. */
final class Ticks extends Relay {
  private final long period;
  private long lastBeat;
  private long count;

  Ticks(Proc p, Object seconds) {
    period = Seconds.nanos(p.limits(), seconds);
    if (period == 0) {
      throw new Crash("'every' needs a time above 0; to count without waiting, use count-forever");
    }
  }

  @Override
  protected void start(Proc p) {
    lastBeat = now(p);
  }

  @Override
  protected @Nullable Object next(Proc p) {
    return nanosToWait(p) > 0 || isDone(p) ? null : count;
  }

  @Override
  protected void sent(Proc p) {
    count++;
    lastBeat += (now(p) - lastBeat) / period * period;
  }

  @Override
  protected long nanosToWait(Proc p) {
    return period - (now(p) - lastBeat);
  }

  @Override
  protected boolean isDone(Proc p) {
    return p.evaluation().hasEndedSources();
  }
}
