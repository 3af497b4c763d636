package dev.magritte.runtime;

import dev.magritte.common.Limits;
import dev.magritte.runtime.limit.Budget;
import dev.magritte.runtime.limit.Unmeasured;
import dev.magritte.runtime.thread.Hold;
import dev.magritte.value.HostTypes;
import dev.magritte.value.Work;
import dev.magritte.value.WorkerMark;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Makes a host's call with nothing but a process, and {@linkplain #begin begins} the evaluation
 * only when something needs it: a frame, a channel, a look at the limits, or another thread.
 *
 * <p>A compiled rule needs none of those, and making them would be most of its time. The call runs
 * the same code either way, and nothing is done twice.
 */
public abstract class DeferredEvaluation implements Work.Meter, Unmeasured {
  final Hold hold;
  private final Proc main;

  /** Null without a time limit, since only time is spent before the evaluation begins. */
  private final @Nullable Budget timed;

  private @Nullable Driver driver;

  /** The realm's lock must be held, and {@link #isPossibleIn} must hold. */
  @SuppressWarnings("this-escape") // The process only refers to this, and calls nothing yet.
  protected DeferredEvaluation(Realm realm) {
    this.hold = realm.scheduler().hold();
    this.main = new Proc(realm, this, realm.host().tuning().slice());
    this.timed = realm.limits().timeout().isPresent() ? new Budget(realm.limits()) : null;
  }

  /** Tells whether a new evaluation would be alone and unwatched, with a whole slice to run. */
  public static boolean isPossibleIn(Realm realm) {
    return realm.isUnused()
        && realm.limits().steps() >= realm.host().tuning().slice()
        && !Thread.currentThread().isInterrupted();
  }

  /** Makes the call, and returns what a command does. */
  protected abstract Object call(Proc p);

  /** Starts the main process's input and output, by {@link Evaluation#startDeferred}. */
  protected abstract void connect(Evaluation evaluation, Proc p);

  /** Takes a value that is output before there is a channel, or returns false. */
  protected abstract boolean keep(Object value);

  /** Runs to the end. Returns the status, or null if the {@link #evaluation} has the outcome. */
  protected final @Nullable Status run() {
    Realm realm = main.realm();
    realm.admit();
    Work.Meter outerMeter = Work.measureWith(this);
    try {
      realm.scheduler().defer(this);
      Object result = callInTime();
      if (driver == null
          && result instanceof Status status
          && !status.mustBeTested()
          && realm.endsAtOnce(realm.host().tuning().slice() - main.stepsLeft(), hold.hostCalls())) {
        return status;
      }
      begin().finishDeferred(result);
      return null;
    } finally {
      realm.scheduler().defer(null);
      Work.measureWith(outerMeter);
    }
  }

  private Object callInTime() {
    try {
      if (timed != null) {
        hold.checked(true);
        if (timed.isSpentAtStart()) {
          begin().limits().checkStop();
          return Status.OK;
        }
      }
      return call(main);
    } catch (RuntimeException | Error thrown) {
      return Suspension.throwing(thrown);
    }
  }

  protected final Evaluation evaluation() {
    return Objects.requireNonNull(driver).evaluation();
  }

  /** Makes the evaluation, in the middle of its first turn. Any holder of the lock may call. */
  final Driver begin() {
    if (driver == null) {
      Realm realm = main.realm();
      realm.scheduler().defer(null);
      Evaluation evaluation =
          new Evaluation(realm, timed != null ? timed : new Budget(realm.limits()));
      connect(evaluation, main);
      driver = evaluation.driveDeferred(hold);
    }
    return driver;
  }

  @Override
  public final Limits limits() {
    return main.limits();
  }

  @Override
  public final HostTypes hostTypes() {
    return main.realm().host().hostTypes();
  }

  @Override
  public final @Nullable WorkerMark workerMark() {
    return isInside() ? main.realm().console().workerMark() : null;
  }

  @Override
  public final Work.@Nullable Account account() {
    return isInside() ? begin().limits().account() : null;
  }

  /** The work of the host's code is not the script's, and is done without the lock. */
  private boolean isInside() {
    return main.realm().scheduler().isInside();
  }
}
