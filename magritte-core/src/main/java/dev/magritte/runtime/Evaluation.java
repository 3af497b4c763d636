package dev.magritte.runtime;

import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import dev.magritte.value.OverLimit;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * One run of a script or call of a function: a main process and those that it starts. It finishes
 * when the main process has ended and no other can go on by itself.
 */
public final class Evaluation implements Supervisor {
  /** How long the other processes may go on after the main one has crashed. */
  private static final long GRACE_NANOS = 1_000_000_000L;

  /** Each callback from the host into a script uses the Java stack, so their nesting is bounded. */
  private static final int MOST_NESTING = 64;

  /** Past this many {@link #stackLevels}, stages are not fused and calls go on the heap. */
  public static final int MOST_STACK_LEVELS = 12;

  final Realm realm;
  final Budget budget;
  final Watch watch = new Watch(this);

  /** Its processes that are ready or running, and their errands. */
  int busy;

  int alive;
  int inTurn;
  boolean mainEnded;
  boolean finished;
  volatile boolean idle;

  /** Set if the heap was too full to stop the evaluation at once. */
  boolean heapOverflowed;

  @Nullable Readings readings;

  private @Nullable Proc main;
  private @Nullable Proc firstReady;
  private @Nullable Proc lastReady;
  private @Nullable Thread thread;
  private @Nullable Evaluation outer;
  private @Nullable Channel output;
  private @Nullable Runnable whenMainEnds;
  private int nesting;
  private int outerLevels;
  private boolean paused;
  private boolean interrupted;
  private volatile boolean cancelRequested;

  /** Whether its processes have been told to stop. */
  private boolean stopping;

  /** Whether their time for compensations is over. */
  private boolean killing;

  /** The limits that have been passed. Unwinding may pass one again at every level. */
  private @Nullable Set<String> limitsPassed;

  private Status status = Status.OK;
  private @Nullable Integer exitCode;
  private @Nullable MagritteException failure;

  public Evaluation(Realm realm) {
    this.realm = realm;
    this.budget = new Budget(realm.limits());
  }

  /** Makes the main process. The realm's lock must be held. */
  public void start(Frame body, Channel in, Channel out) {
    output = out;
    try {
      main = new Proc(this, in, out, Trail.EMPTY, this);
      realm.processes.start(main, body, null);
      realm.unfinished++;
    } catch (OverLimit limit) {
      throw new MagritteException(Kind.LIMIT, limit.reason(), null);
    }
  }

  /** Runs on this thread until it finishes or is paused. The realm's lock must be held once. */
  public void run() {
    paused = false;
    realm.scheduler.drive(this);
  }

  /** Makes {@link #run} return after the current turn; a later call goes on from there. */
  public void pause() {
    paused = true;
  }

  /** Asks for every process of the evaluation to be stopped. Any thread may call. */
  public void cancel() {
    cancelRequested = true;
    realm.scheduler.rouse();
  }

  /** Sets what to do, under the realm's lock, when the main process ends in any way. */
  public void whenMainEnds(Runnable action) {
    whenMainEnds = action;
  }

  public boolean isFinished() {
    return finished;
  }

  /** Returns the main process's status. */
  public Status status() {
    return status;
  }

  public @Nullable Integer exitCode() {
    return exitCode;
  }

  /** Returns why the evaluation did not run to its end, if it did not. */
  public @Nullable MagritteException failure() {
    return failure;
  }

  public @Nullable Proc main() {
    return main;
  }

  /** Returns what getters gave the script when it was tried as a formula, if any ran. */
  public @Nullable Readings readings() {
    return readings;
  }

  @Nullable Channel output() {
    return output;
  }

  /** Ends the evaluation on the script's own word. */
  public void exit(Proc p, int code) {
    if (!stopping) {
      exitCode = code;
      stop(null);
    }
    p.raise(Signal.Stop.CANCEL);
  }

  /** Ends the evaluation because {@code p} has passed a limit. */
  void exceed(Proc p, OverLimit limit) {
    if (isNews(limit)) {
      fail(new Signal.Crashed(p, limit).claim(Kind.LIMIT));
    }
    if (!stopping) {
      stop(null);
    }
    p.raise(Signal.Stop.CANCEL);
  }

  /** Ends the evaluation because a callback of {@code p} met a limit or was cancelled. */
  public void stopLike(Proc p, MagritteException inner) {
    if (!stopping) {
      stop(inner);
    }
    p.raise(Signal.Stop.CANCEL);
  }

  @Override
  public void ended(Proc p, @Nullable Signal why) {
    mainEnded = true;
    status = why == null ? p.status() : Status.OK;
    if (why instanceof Signal.Crashed crash) {
      fail(crash.claim(Kind.CRASH));
      // The others may go on for a moment, but an endless one must not hide the crash.
      if (!stopping) {
        budget.shortenTo(GRACE_NANOS);
      }
    }
    if (alive > 1) {
      for (Proc other : realm.processes.list()) {
        if (other.origin == this) {
          Leftover.stopIfUseless(other);
        }
      }
    }
    if (whenMainEnds != null) {
      whenMainEnds.run();
    }
  }

  private void fail(MagritteException error) {
    if (failure == null) {
      failure = error;
    } else {
      realm.report(error);
    }
  }

  // The ready queue

  void enqueue(Proc p) {
    if (firstReady == null || lastReady == null) {
      firstReady = p;
      lastReady = p;
      if (idle || (inTurn > 0 && !isDrivenBy(Thread.currentThread()))) {
        realm.scheduler.rouse();
      }
    } else if (realm.scheduler.shuffles()) {
      p.nextReady = firstReady;
      firstReady = p;
    } else {
      lastReady.nextReady = p;
      lastReady = p;
    }
  }

  @Nullable Proc dequeue() {
    Proc p = firstReady;
    if (p != null) {
      firstReady = p.nextReady;
      p.nextReady = null;
    }
    return p;
  }

  boolean hasReady() {
    return firstReady != null;
  }

  // The driving thread

  void attach(List<Evaluation> others) {
    thread = Thread.currentThread();
    for (int i = 0; i < others.size(); i++) {
      if (others.get(i).isDrivenBy(thread)) {
        outer = others.get(i);
      }
    }
    if (outer != null) {
      budget.borrowFrom(outer.budget);
      nesting = outer.nesting + 1;
      outerLevels = outer.outerLevels + outer.inTurn;
      if (nesting > MOST_NESTING && !stopping) {
        stop(outer.error(Kind.LIMIT, new OverLimit("callback depth", MOST_NESTING).reason()));
      }
    }
    if (mustStop()) {
      checkStop();
    }
  }

  /** Returns how many turns lie under the running one on the Java stack, fused or calling back. */
  public int stackLevels() {
    return outerLevels + inTurn - 1;
  }

  void detach() {
    budget.giveBack();
    thread = null;
    outer = null;
    outerLevels = 0;
    if (interrupted) {
      interrupted = false;
      Thread.currentThread().interrupt();
    }
  }

  void rouse() {
    if (idle) {
      LockSupport.unpark(thread);
    }
  }

  @SuppressWarnings("ReferenceEquality") // A thread is its identity.
  boolean isDrivenBy(Thread candidate) {
    return thread == candidate;
  }

  @Nullable Evaluation outer() {
    return outer;
  }

  boolean isPaused() {
    return paused;
  }

  // Ending

  boolean isCancelRequested() {
    return !stopping && (cancelRequested || (outer != null && outer.isCancelRequested()));
  }

  /** Tells whether {@link #checkStop} has something to do. */
  boolean mustStop() {
    return isCancelRequested() || Thread.currentThread().isInterrupted() || budget.isSpent();
  }

  boolean isStopping() {
    return stopping;
  }

  /** Does as {@link #checkStop}, and holds the realm to its limit on memory. */
  void checkLimits() {
    if (heapOverflowed) {
      stopFor(new OverLimit("memory", "the Java heap"));
      heapOverflowed = false;
    }
    realm.memory.count(budget.takeRecentSteps());
    OverLimit passed = realm.memory.isWorthChecking() ? realm.memory.check(this, 0) : null;
    if (passed != null) {
      if (stopping) {
        budget.endCleanup();
      }
      stopFor(passed);
    }
    checkStop();
  }

  /** Acts on a cancellation, an interrupt or a budget that has run out. */
  void checkStop() {
    // The flag is cleared while compensations run, as it would break their waits.
    boolean interruptedNow = Thread.interrupted();
    interrupted |= interruptedNow;
    if (!stopping && (interruptedNow || isCancelRequested())) {
      String reason = interruptedNow ? "its thread was interrupted" : "the host cancelled it";
      stop(error(Kind.CANCELLED, "the script was cancelled: " + reason));
    } else if (budget.isSpent()) {
      if (failure != null && !stopping) {
        // The time after the main process's crash is over.
        stop(null);
      } else {
        stopFor(budget.passed());
      }
    }
  }

  private void stopFor(OverLimit limit) {
    stop(isNews(limit) ? error(Kind.LIMIT, limit.reason()) : null);
  }

  private boolean isNews(OverLimit limit) {
    if (limitsPassed == null) {
      limitsPassed = new HashSet<>();
    }
    return limitsPassed.add(limit.reason());
  }

  private MagritteException error(Kind kind, String reason) {
    Proc p = watch.running != null ? watch.running : budget.culprit();
    p = p != null ? p : main;
    if (p == null || p.hasEnded()) {
      for (Proc other : realm.processes.list()) {
        p = other.payer == this ? other : p;
      }
    }
    return Reports.error(kind, reason, null, p == null ? Trail.EMPTY : p.trail(), null);
  }

  /** Tells whether there is nothing more to wait for. */
  boolean isOver() {
    return busy == 0 && (stopping ? alive == 0 : mainEnded);
  }

  boolean tryToFinish() {
    if (!isOver()) {
      return false;
    }
    // Many short evaluations can fill a context too.
    realm.memory.count(budget.takeRecentSteps());
    if (heapOverflowed || (!stopping && realm.memory.isWorthChecking())) {
      checkLimits();
      if (!isOver()) {
        return false;
      }
    }
    if (realm.endsWith(this)) {
      if (!realm.processes.isEmpty()) {
        stopAll();
        return true;
      }
      realm.releaseResources();
    }
    finish();
    return true;
  }

  private void finish() {
    finished = true;
    if (main != null) {
      realm.unfinished--;
    }
  }

  /** Is called when no process can run, and nothing can change that. */
  void stuck() {
    boolean deadlock = !stopping && main != null;
    if (deadlock && main != null && realm.observer != null) {
      realm.observer.deadlocked(main);
    }
    stop(deadlock && main != null ? Reports.deadlock(main, realm.processes.list()) : null);
    if (killing && !hasReady()) {
      // Only a process whose turn an overflow of the Java stack tore off fails to answer that.
      finish();
    }
  }

  /** Takes over and stops every process of the realm. */
  void stopAll() {
    for (Proc p : realm.processes.list()) {
      takeOver(p.origin);
      takeOver(p.payer);
      adopt(p);
    }
    mainEnded = true;
    stopping = false;
    stop(null);
  }

  /** Ends an evaluation that no thread is driving, and runs its processes in its place. */
  private void takeOver(Evaluation other) {
    if (other == this || other.finished) {
      return;
    }
    if (other.failure == null) {
      other.failure = other.error(Kind.CANCELLED, "the script was cancelled: its context closed");
    }
    other.finish();
    for (Proc p = other.dequeue(); p != null; p = other.dequeue()) {
      p.payer = this;
      busy++;
      enqueue(p);
    }
  }

  private void adopt(Proc p) {
    p.origin.alive--;
    p.origin = this;
    alive++;
  }

  /** Tells the processes to stop, more firmly each time. */
  private void stop(@Nullable MagritteException why) {
    if (why != null) {
      fail(why);
    }
    Signal.Stop order = stopping ? Signal.Stop.ABORT : Signal.Stop.CANCEL;
    killing = !budget.allowCleanup();
    order = killing ? Signal.Stop.KILL : order;
    stopping = true;
    realm.memory.stopping();
    for (Proc p : realm.processes.list()) {
      // An older evaluation's process is stopped only if this one has set it going.
      if (p.origin != this && p.payer == this && (p.waitingFor() == null || p.errands > 0)) {
        adopt(p);
      }
      if (p.origin == this) {
        p.interrupt(order);
      }
    }
  }
}
