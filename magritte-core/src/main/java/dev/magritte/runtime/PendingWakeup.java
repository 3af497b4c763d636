package dev.magritte.runtime;

import org.jspecify.annotations.Nullable;

/**
 * Says that something outside the scheduler may yet wake a process, so waiting is no deadlock. It
 * is made and ended under the realm's lock.
 */
public final class PendingWakeup {
  private final Proc proc;
  private final @Nullable Evaluation keptOpen;
  private boolean holdsClock;
  private boolean ended;

  private PendingWakeup(Proc proc, @Nullable Evaluation keptOpen) {
    this.proc = proc;
    this.keptOpen = keptOpen;
  }

  /** For what ends by itself, such as a timer or a blocking call. The evaluation waits for it. */
  public static PendingWakeup work(Proc p) {
    Scheduler scheduler = p.realm().scheduler();
    scheduler.workStarted++;
    scheduler.workUnderWay++;
    PendingWakeup wakeup = onWorkers(p);
    wakeup.holdsClock = true;
    return wakeup;
  }

  /** As {@link #work}, for threads that tell a virtual clock themselves when they are busy. */
  public static PendingWakeup onWorkers(Proc p) {
    p.addWakeups(1);
    p.evaluation().addBusy(1);
    return new PendingWakeup(p, p.evaluation());
  }

  /** For what only the host can end, such as a wait on its queue. The evaluation may end first. */
  public static PendingWakeup onHost(Proc p) {
    p.realm().scheduler().addHostWaits(1);
    return new PendingWakeup(p, null);
  }

  /** Says that the wake-up has come, or never will. A second call does nothing. */
  public void end() {
    if (ended) {
      return;
    }
    ended = true;
    if (keptOpen == null) {
      proc.realm().scheduler().addHostWaits(-1);
    } else {
      proc.realm().scheduler().workUnderWay -= holdsClock ? 1 : 0;
      proc.addWakeups(-1);
      keptOpen.addBusy(-1);
    }
  }
}
