package dev.magritte.runtime;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Work that a process does in another realm, as when it expands macros. The work is given up as
 * soon as the process is cancelled, interrupted or over a limit.
 */
public final class Detour {
  private static final long LOOK_NANOS = 5_000_000;

  private final Proc p;
  private @Nullable Timer nextLook;

  private Detour(Proc p) {
    this.p = p;
  }

  /** Does the work outside the realm of {@code p}, and breaks off its step if it must stop. */
  public static <T> T take(Proc p, Function<Detour, T> work) {
    Detour detour = new Detour(p);
    p.realm().scheduler.stepOut();
    try {
      return work.apply(detour);
    } catch (RuntimeException failure) {
      detour.check();
      throw failure;
    } finally {
      p.realm().scheduler.reenter(p);
    }
  }

  /** Throws if the process must stop. */
  public void check() {
    if (isCalledOff()) {
      throw new Halt();
    }
  }

  /** Cancels the evaluation of {@code guest} if the process must stop before {@link #unwatch}. */
  public void watch(Proc guest) {
    nextLook =
        new Timer(guest, LOOK_NANOS) {
          @Override
          protected void ring() {
            List<Evaluation> driven = guest.realm().scheduler.driven();
            Evaluation innermost = driven.get(driven.size() - 1);
            if (isCalledOff()) {
              guest.evaluation().cancel();
            } else if (innermost.busy > 0 || innermost.isOver()) {
              // Otherwise it is in a deadlock, which a timer would hide.
              watch(guest);
            }
          }
        };
  }

  public void unwatch() {
    if (nextLook != null) {
      nextLook.cancel();
    }
  }

  private boolean isCalledOff() {
    Scheduler scheduler = p.realm().scheduler;
    try {
      scheduler.reenter(p);
      return p.signal != null || p.nextInterruption() != null;
    } finally {
      scheduler.stepOut();
    }
  }
}
