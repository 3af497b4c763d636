package dev.magritte.runtime;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why a {@link Proc} is unwinding, and the interruptions that it has yet to raise. It is a
 * superclass so that a process is one object.
 */
public abstract class SignalState extends FrameStack {
  @Nullable Signal signal;

  /** The signals from outside that it has not raised yet, oldest first; null for none. */
  @Nullable List<Signal> pending;

  /** The compensations that are running, and so holding back interruptions. */
  private int shields;

  /** For how many more rounds an interruption waits, unless the process parks. */
  private int grace;

  SignalState() {}

  /** Starts to unwind. A crash that was already unwinding goes to the host, so it is not lost. */
  public void raise(Signal raised) {
    requireEvaluation();
    signal = Signal.prevailing(signal, raised);
  }

  /** Goes on with a signal that a frame had set aside by {@link Proc#recover}. */
  public final void reraise(Signal held) {
    signal = held;
  }

  /** Notes an interruption, and tells whether it gets through now. */
  final boolean addInterruption(Signal interruption) {
    pending = pending != null ? pending : new ArrayList<>(2);
    if (!pending.contains(interruption)) {
      pending.add(interruption);
    }
    return getsThrough(interruption);
  }

  private boolean getsThrough(Signal interruption) {
    if (interruption instanceof Signal.Recall recall) {
      return shields <= recall.shields;
    }
    return shields == 0 || interruption != Signal.Stop.CANCEL;
  }

  /** Takes back an interruption that has not been raised. */
  public final void withdraw(Signal interruption) {
    if (pending != null && pending.remove(interruption) && pending.isEmpty()) {
      pending = null;
    }
  }

  /** Tells whether the process is unwinding, or is about to. */
  public final boolean isInterrupted() {
    return signal != null || nextInterruption() != null;
  }

  /** Holds back interruptions while a compensation runs; {@link #unshield} ends that. */
  public void shield() {
    shields++;
  }

  public final void unshield() {
    shields--;
  }

  /** Returns how many compensations it is in the middle of. */
  public final int shields() {
    return shields;
  }

  final @Nullable Signal nextInterruption() {
    return pending == null ? null : firstThrough(pending);
  }

  private @Nullable Signal firstThrough(List<Signal> waiting) {
    if (waiting.contains(Signal.Stop.KILL)) {
      return Signal.Stop.KILL;
    }
    for (Signal interruption : waiting) {
      if (getsThrough(interruption)) {
        return interruption;
      }
    }
    return null;
  }

  /** Sets the rounds of grace, in which a stage may finish with its value. Returns the old. */
  public final int changeGrace(int rounds) {
    int before = grace;
    grace = rounds;
    return before;
  }

  public final boolean hasGrace() {
    return grace > 0;
  }

  final boolean usesGrace() {
    return grace > 0 && --grace > 0;
  }
}
