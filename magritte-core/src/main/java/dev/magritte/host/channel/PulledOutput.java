package dev.magritte.host.channel;

import dev.magritte.runtime.Evaluation;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import org.jspecify.annotations.Nullable;

/** The output of an evaluation that runs only while its host is asking for the next value. */
public final class PulledOutput extends HostEnd {
  private final Evaluation evaluation;
  private boolean discarding;

  public PulledOutput(Realm realm, Evaluation evaluation) {
    super(realm, "standard output");
    this.evaluation = evaluation;
  }

  /** Runs up to the next value, or returns null at the evaluation's end. The lock must be held. */
  public @Nullable Object pull() {
    while (!evaluation.isFinished()) {
      Object value = takeFromWriter(null);
      if (value != null) {
        return value;
      }
      evaluation.run();
    }
    return null;
  }

  /** Runs a cancelled evaluation to its end, and drops what its compensations output. */
  public void finish() {
    discarding = true;
    while (!evaluation.isFinished()) {
      evaluation.run();
    }
  }

  @Override
  public boolean offer(Proc writer, Object value) {
    // A writer that is about to be interrupted must not take its value for delivered.
    return discarding && (writer.shields() > 0 || !writer.isInterrupted());
  }

  @Override
  protected void waitersChanged() {
    if (hasWaitingWriter()) {
      evaluation.pause();
    }
  }
}
