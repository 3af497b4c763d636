package dev.magritte.runtime.stage;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Proc;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The values that one stage has read, until all that it gives for them has been taken.
 *
 * <p>An interruption can come between a value's last write and the stage's next read, and the value
 * would then be both delivered and reported. So the process gets a few rounds of grace.
 */
public final class InHand {
  /** As a number of values that a stage keeps: all until its input ends. */
  public static final int ALL = Integer.MAX_VALUE;

  /** Enough to return through the frames that are usual above a stage. */
  private static final int GRACE_ROUNDS = 16;

  private static final int NO_GRACE = -1;

  private final ArrayDeque<Object> values = new ArrayDeque<>();

  /** What the stage has written since its input ended. The last has not been taken yet. */
  private final List<Object> finalOutput = new ArrayList<>(0);

  private int outerGrace = NO_GRACE;
  private boolean isReading;
  private boolean hasInputEnded;

  private InHand() {}

  /** Returns an account for a new stage, or null if the host has not asked for one. */
  public static @Nullable InHand of(Proc p) {
    return Undelivered.of(p.realm()) == null ? null : new InHand();
  }

  /** Gives its grace to a process that makes one call for a stage which keeps its own account. */
  public static void lendTo(Proc worker) {
    if (Undelivered.of(worker.realm()) != null) {
      worker.changeGrace(GRACE_ROUNDS);
    }
  }

  /** As {@link Proc#read}, after {@link #settle}. An interrupted process takes nothing more. */
  public @Nullable Object read(Proc p) {
    Object value = p.isInterrupted() && !p.hasWakeValue() ? null : p.read();
    isReading = value == null;
    if (value == null) {
      return null;
    } else if (value == Channel.END) {
      hasInputEnded = true;
    } else {
      values.add(value);
    }
    outerGrace = p.changeGrace(GRACE_ROUNDS);
    // The host's iterator may have cancelled the script.
    return p.isAt(p.top()) ? value : null;
  }

  /** Forgets all but the latest values, and ends the grace. */
  public void settle(Proc p, int kept) {
    while (values.size() > kept) {
      values.remove();
    }
    if (outerGrace != NO_GRACE) {
      // Grace that an interruption has used up is not given back.
      p.changeGrace(p.hasGrace() || !p.isInterrupted() ? outerGrace : 0);
      outerGrace = NO_GRACE;
    }
  }

  /** Notes a write, so that a stage such as {@code sort} reports only what it has not output. */
  void noteWrite(Object value) {
    if (hasInputEnded && !values.isEmpty()) {
      finalOutput.add(value);
    }
  }

  /** Reports the values, as the stage unwinds. */
  public void abandon(Proc p) {
    // It may have been killed just as it was given a value.
    Object given = isReading ? p.takeWakeValue() : null;
    if (given != null) {
      values.add(given);
    }
    IdentityHashMap<Object, Integer> delivered = new IdentityHashMap<>();
    for (int i = 0; i < finalOutput.size() - 1; i++) {
      delivered.merge(finalOutput.get(i), 1, Integer::sum);
    }
    for (Object value : values) {
      if (delivered.isEmpty() || delivered.merge(value, -1, Integer::sum) < 0) {
        Undelivered.report(p, value);
      }
    }
    settle(p, 0);
  }
}
