package dev.magritte.runtime;

import org.jspecify.annotations.Nullable;

/**
 * Says that something outside the scheduler may yet wake a process, so waiting is no deadlock. It
 * is made and ended under the realm's lock.
 */
public final class Errand {
  private final Proc proc;
  private final @Nullable Evaluation keptOpen;
  private boolean ended;

  private Errand(Proc proc, @Nullable Evaluation keptOpen) {
    this.proc = proc;
    this.keptOpen = keptOpen;
  }

  /** For what ends by itself, such as a timer or a blocking call. The evaluation waits for it. */
  public static Errand work(Proc p) {
    p.errands++;
    p.payer.busy++;
    return new Errand(p, p.payer);
  }

  /** For what only the host can end, such as a wait on its queue. The evaluation may end first. */
  public static Errand onHost(Proc p) {
    p.realm().scheduler.hostWaits++;
    return new Errand(p, null);
  }

  /** Ends the errand, if it has not ended. */
  public void end() {
    if (ended) {
      return;
    }
    ended = true;
    if (keptOpen == null) {
      proc.realm().scheduler.hostWaits--;
    } else {
      proc.errands--;
      keptOpen.busy--;
    }
  }
}
