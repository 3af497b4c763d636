package dev.magritte.macro;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Scheduler;
import dev.magritte.runtime.Timer;
import dev.magritte.runtime.limit.Halt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A running script that waits while macros expand in a realm of their own. The expansion is given
 * up as soon as its process is cancelled, interrupted or over a limit.
 */
public final class WaitingScript {
  private static final long LOOK_NANOS = 5_000_000;

  private final Proc p;
  private @Nullable Timer nextLook;

  private WaitingScript(Proc p) {
    this.p = p;
  }

  /** Does the work outside the realm of {@code p}, and breaks off its step if it must stop. */
  public static <T> T during(Proc p, Function<WaitingScript, T> work) {
    WaitingScript waiting = new WaitingScript(p);
    p.realm().scheduler().stepOut();
    try {
      return work.apply(waiting);
    } catch (RuntimeException failure) {
      waiting.check();
      throw failure;
    } finally {
      p.realm().scheduler().reenter(p);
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
    nextLook = new Timer(guest, LOOK_NANOS, () -> look(guest));
  }

  private void look(Proc guest) {
    if (isCalledOff()) {
      guest.evaluation().cancel();
    } else if (!guest.realm().scheduler().isInnermostStuck()) {
      // Otherwise it is in a deadlock, which a timer would hide.
      watch(guest);
    }
  }

  public void unwatch() {
    if (nextLook != null) {
      nextLook.cancel();
    }
  }

  private boolean isCalledOff() {
    Scheduler scheduler = p.realm().scheduler();
    try {
      scheduler.reenter(p);
      return p.isInterrupted();
    } finally {
      scheduler.stepOut();
    }
  }
}
