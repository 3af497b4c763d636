package dev.magritte.library.stream;

import dev.magritte.library.support.Options;
import dev.magritte.library.support.Sizes;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.stage.CallingStage;
import dev.magritte.value.Equality;
import dev.magritte.value.Work;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;

/** {@code distinct-by}: passes on a value unless one with its key has passed, and is remembered. */
final class DistinctBy extends CallingStage {
  private static final int LEAST_FORGOTTEN = 1024;

  private record Passed(Object key, long time) {}

  private final long most;
  private final long within;
  private final Set<Object> seen = new HashSet<>();
  private Equality.Keys keys = new Equality.Keys();

  /** Oldest first. It stays empty if no key is ever forgotten. */
  private final ArrayDeque<Passed> passed = new ArrayDeque<>();

  private long forgotten;

  DistinctBy(Options options) {
    super(new Callee(options.rest(1, Command.ANY, "CMD…").toArray(), 0), Use.VALUE);
    most = Objects.requireNonNullElse(options.count("last", Long.MAX_VALUE), Long.MAX_VALUE);
    within = Objects.requireNonNullElse(options.nanos("within"), Long.MAX_VALUE);
  }

  @Override
  public Object accept(Proc p, Object value, Object output) {
    Object key = Keyed.keyOf(value, output);
    long now = within == Long.MAX_VALUE ? 0 : p.realm().host().nanoTime();
    while (!passed.isEmpty() && (passed.size() > most || now - passed.element().time >= within)) {
      forgetOldest();
    }
    if (!seen.add(keys.of(key))) {
      return NOTHING;
    }
    Sizes.checkRoom(p, seen.size() - 1);
    if (most != Long.MAX_VALUE || within != Long.MAX_VALUE) {
      passed.add(new Passed(key, now));
    }
    return value;
  }

  private void forgetOldest() {
    Work.round(forgotten++);
    seen.remove(keys.of(passed.remove().key));
    // The maker of keys remembers each date or UUID, and the set each key that has changed since.
    if (forgotten > Math.max(LEAST_FORGOTTEN, passed.size())) {
      forgotten = 0;
      keys = new Equality.Keys();
      seen.clear();
      for (Passed kept : passed) {
        Work.round(seen.size());
        seen.add(keys.of(kept.key));
      }
    }
  }

  @Override
  protected boolean skips() {
    return true;
  }
}
