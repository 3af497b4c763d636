package dev.magritte.runtime.channel;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.scope.Site;
import dev.magritte.value.Many;
import dev.magritte.value.OverLimit;
import java.util.ArrayList;
import org.jspecify.annotations.Nullable;

/** The write-only channel that keeps what a substitution outputs. */
final class Collector extends Channel {
  private @Nullable Object first;
  private @Nullable ArrayList<Object> all;

  /** The output that this one stands in for. */
  final Channel outer;

  private final @Nullable Site stage;

  Collector(Proc p) {
    super(p.realm(), "a substitution");
    this.outer = p.out();
    this.stage = p.stage();
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A site is its identity.
  public boolean offer(Proc writer, Object value) {
    // What stays within a stage is no handoff: most such substitutions never build a collector.
    if (writer.stage() != stage) {
      observeHandoff(writer, null, value);
    }
    if (first == null) {
      first = value;
      return true;
    }
    if (all == null) {
      all = new ArrayList<>();
      all.add(first);
    }
    OverLimit.checkSize(all.size() + 1L, writer.limits());
    all.add(value);
    return true;
  }

  @Override
  public Object poll(Proc reader) {
    return END;
  }

  @Override
  public boolean isDrained() {
    return true;
  }

  @Override
  public boolean isReadable() {
    return false;
  }

  /** Returns the one value, or a {@link Many}. */
  Object result() {
    if (all != null) {
      return Many.of(all.toArray());
    }
    return first == null ? Many.NONE : first;
  }
}
