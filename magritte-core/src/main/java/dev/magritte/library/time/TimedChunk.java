package dev.magritte.library.time;

import dev.magritte.library.support.Sizes;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.stage.Relay;
import dev.magritte.runtime.stage.Undelivered;
import dev.magritte.value.Vector;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code chunk { within }}: outputs a batch when it is full, or its first value is old enough. */
public final class TimedChunk extends Relay {
  private final List<Object> values = new ArrayList<>();
  private final long size;
  private final long within;
  private long firstArrival;
  private @Nullable Vector batch;

  public TimedChunk(long size, long withinNanos) {
    this.size = size;
    this.within = withinNanos;
  }

  @Override
  protected boolean wantsInput(Proc p) {
    return batch == null;
  }

  @Override
  protected void take(Proc p, Object value) {
    if (values.isEmpty()) {
      firstArrival = now(p);
    }
    Sizes.add(p, values, value);
  }

  @Override
  protected @Nullable Object next(Proc p) {
    if (batch == null
        && !values.isEmpty()
        && (values.size() >= size || hasInputEnded() || nanosToWait(p) <= 0)) {
      batch = Vector.of(Sizes.toArray(values));
    }
    return batch;
  }

  @Override
  protected void sent(Proc p) {
    values.clear();
    batch = null;
  }

  @Override
  protected long nanosToWait(Proc p) {
    return values.isEmpty() ? NEVER : within - (now(p) - firstArrival);
  }

  @Override
  protected void abandon(Proc p) {
    values.forEach(value -> Undelivered.report(p, value));
  }
}
