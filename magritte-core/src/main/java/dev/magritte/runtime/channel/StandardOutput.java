package dev.magritte.runtime.channel;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Evaluation;
import dev.magritte.runtime.Proc;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Values;
import java.util.ArrayList;
import java.util.List;

/**
 * An evaluation's standard output: it goes to the realm's sink, or else is kept as the result. What
 * a process writes here after the evaluation has finished belongs to the one that woke it.
 */
public final class StandardOutput extends NullChannel {
  private final Evaluation owner;
  private final boolean keep;
  private final List<Object> values = new ArrayList<>();

  /** If {@code keep} is set, the values are kept even when the realm has a sink. */
  public StandardOutput(Evaluation owner, boolean keep) {
    super(owner.realm(), "standard output");
    this.owner = owner;
    this.keep = keep;
  }

  @Override
  public boolean offer(Proc writer, Object value) {
    Values.checkIsCalled(value);
    StandardOutput current =
        owner.isFinished() && writer.evaluation().output() instanceof StandardOutput next
            ? next
            : this;
    Channel sink = realm().sink();
    if (sink != null && (!keep || owner.isFinished())) {
      return sink.offer(writer, value);
    }
    OverLimit.checkSize(current.values.size() + 1L, writer.limits());
    observeHandoff(writer, null, value);
    current.values.add(value);
    return true;
  }

  public List<Object> values() {
    return values;
  }
}
