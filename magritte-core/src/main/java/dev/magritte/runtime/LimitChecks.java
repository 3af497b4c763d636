package dev.magritte.runtime;

import dev.magritte.common.Limits;
import dev.magritte.common.MagritteException.Kind;
import dev.magritte.runtime.limit.Budget;
import dev.magritte.runtime.limit.Halt;
import dev.magritte.runtime.limit.Memory;
import dev.magritte.value.HostTypes;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Work;
import dev.magritte.value.WorkerMark;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Holds a running evaluation to its limits and to cancellation: between turns, after the host's
 * code, and in the middle of a long step.
 */
final class LimitChecks implements Work.Meter, Work.Account, BooleanSupplier {
  /** Less than this is not worth a look at the heap by itself. */
  private static final int LARGE_BYTES = 1 << 16;

  private final Evaluation evaluation;
  private final Driver driver;
  private final Budget budget;
  private final Memory memory;
  private long lastHeld;

  /** Whether the thread's interrupt has been taken, and must be given back at the end. */
  private boolean interrupted;

  /** Whether the heap was too full to stop the evaluation at once. */
  private boolean heapOverflowed;

  LimitChecks(Evaluation evaluation, Driver driver) {
    this.evaluation = evaluation;
    this.driver = driver;
    this.budget = evaluation.budget();
    this.memory = evaluation.realm().memory();
  }

  @Override
  public Limits limits() {
    return evaluation.realm().limits();
  }

  @Override
  public HostTypes hostTypes() {
    return evaluation.realm().host().hostTypes();
  }

  @Override
  public @Nullable WorkerMark workerMark() {
    Realm realm = evaluation.realm();
    return realm.scheduler().isInside() ? realm.console().workerMark() : null;
  }

  void noteHeapOverflow() {
    heapOverflowed = true;
  }

  void restoreInterrupt() {
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Tells whether {@link #checkStop} has something to do. */
  boolean mustStop() {
    return driver.isCancelRequested() || Thread.currentThread().isInterrupted() || budget.isSpent();
  }

  /** Lets a walk of the heap ask {@link #mustStop}. */
  @Override
  public boolean getAsBoolean() {
    return mustStop();
  }

  /** Tells whether {@link #checkAll} may have something to do. */
  boolean needsCheck() {
    memory.count(budget.takeRecentSteps());
    return heapOverflowed || mustStop() || memory.wantsWalk();
  }

  /** Acts on a cancellation, an interrupt or a budget that has run out. */
  void checkStop() {
    // The flag is cleared while compensations run, as it would break their waits.
    boolean interruptedNow = Thread.interrupted();
    interrupted |= interruptedNow;
    if (evaluation.isRunning() && (interruptedNow || driver.isCancelRequested())) {
      String reason = interruptedNow ? "its thread was interrupted" : "the host cancelled it";
      evaluation.stop(evaluation.error(Kind.CANCELLED, "the script was cancelled: " + reason));
    } else if (budget.isSpent()) {
      if (evaluation.failure() != null && evaluation.isRunning()) {
        // The time after the main process's crash is over.
        evaluation.stop(null);
      } else {
        evaluation.stopFor(budget.passed());
      }
    }
  }

  /** Does as {@link #checkStop}, and holds the realm to its limit on memory. */
  void checkAll() {
    if (heapOverflowed) {
      evaluation.stopFor(new OverLimit("memory", "the Java heap"));
      heapOverflowed = false;
    }
    memory.count(budget.takeRecentSteps());
    OverLimit passed = memory.isWorthChecking() ? checkMemory(0) : null;
    if (passed != null) {
      if (!evaluation.isRunning()) {
        budget.endCleanup();
      }
      evaluation.stopFor(passed);
    }
    checkStop();
  }

  /** Many short evaluations can fill a context too. */
  void checkAtEnd(int hostCalls) {
    memory.count(budget.takeRecentSteps() + stepsFor(hostCalls));
    if (heapOverflowed || (evaluation.isRunning() && memory.isWorthChecking())) {
      checkAll();
    }
  }

  /** Returns the steps that stand for the host calls which no look at the memory has covered. */
  static int stepsFor(int hostCalls) {
    int mostCalls = Scheduler.HOST_CALLS_PER_LOOK;
    return hostCalls % mostCalls * Budget.LOOK_AROUND_STEPS / mostCalls;
  }

  private @Nullable OverLimit checkMemory(long extra) {
    return memory.check(extra, !evaluation.isRunning(), this);
  }

  @Override
  public Work.@Nullable Account account() {
    return evaluation.realm().scheduler().isInside() && driver.running() != null ? this : null;
  }

  @Override
  public void spend(long units) {
    Proc p = Objects.requireNonNull(driver.running());
    budget.spend(units / Work.UNITS_PER_STEP);
    if (budget.isTimeToLook()) {
      evaluation.realm().scheduler().ringTimers();
      checkAll();
      // The inbox and other threads come next, when the step is over.
      p.endTurn();
      if (p.nextInterruption() != null) {
        throw new Halt();
      }
    }
  }

  @Override
  public void hold(long bytes) {

    // A loop reports its growing total again and again.
    long added = bytes > lastHeld && bytes - lastHeld < LARGE_BYTES ? bytes - lastHeld : bytes;
    lastHeld = bytes;
    OverLimit passed = bytes < LARGE_BYTES ? null : checkMemory(bytes);
    if (passed != null) {
      throw passed;
    }
    memory.announce(added);
  }

  @Override
  public void keepCopy(Object copy) {
    memory.javaHoldings().addCopy(copy);
  }

  @Override
  public void addToJava(Object collection, long bytes) {
    memory.javaHoldings().addTo(collection, bytes);
  }
}
