package dev.magritte.runtime;

import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import dev.magritte.runtime.limit.Allowance;
import dev.magritte.runtime.limit.Budget;
import dev.magritte.runtime.limit.Unmeasured;
import dev.magritte.runtime.scope.StackTraces;
import dev.magritte.runtime.scope.Trail;
import dev.magritte.runtime.thread.Hold;
import dev.magritte.value.Crash;
import dev.magritte.value.OverLimit;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One run of a script or call of a function: a main process and those that it starts. It finishes
 * when the main process has ended and no other can go on by itself.
 */
public final class Evaluation implements Supervisor, Unmeasured {
  /** How long the other processes may go on after the main one has crashed. */
  private static final long GRACE_NANOS = 1_000_000_000L;

  private enum State {
    RUNNING,
    /** Its processes have been told to stop, and may run their compensations. */
    STOPPING,
    /** Their time for compensations is over. */
    KILLING,
    FINISHED
  }

  private final Realm realm;
  private final Budget budget;
  private final ReadyQueue ready = new ReadyQueue();
  private State state = State.RUNNING;
  private volatile boolean cancelRequested;
  private volatile boolean sourcesEnded;
  private @Nullable Driver driver;

  /** Its processes that are ready or running, and their pending wake-ups. */
  private int busy;

  private int alive;
  private @Nullable Proc main;
  private @Nullable Channel output;
  private @Nullable Runnable whenMainEnds;

  /** Null until the main process has ended. */
  private @Nullable Status status;

  private @Nullable Integer exitCode;
  private @Nullable MagritteException failure;

  /** The limits that have been passed. Unwinding may pass one again at every level. */
  private @Nullable Set<String> limitsPassed;

  public Evaluation(Realm realm) {
    this(realm, new Budget(realm.limits()));
  }

  Evaluation(Realm realm, Budget budget) {
    this.realm = realm;
    this.budget = budget;
  }

  /** Makes the main process. The realm's lock must be held. */
  public void start(Frame body, Channel in, Channel out) {
    realm.admit();
    output = out;
    try {
      main = new Proc(realm).attach(this, in, out, Trail.EMPTY, this).start(body, null);
      realm.addUnfinished(1);
    } catch (OverLimit limit) {
      throw new MagritteException(Kind.LIMIT, limit.reason(), null);
    }
  }

  /** Takes the running process of a {@link DeferredEvaluation} as its main one. */
  public void startDeferred(Proc p, Channel in, Channel out) {
    output = out;
    main = p.attach(this, in, out, Trail.EMPTY, this);
    busy++;
    realm.addUnfinished(1);
  }

  /** Returns its driver, for the thread whose main process is in the middle of its first turn. */
  Driver driveDeferred(Hold hold) {
    driver = new Driver(this, hold, null);
    driver.takeOverTurn(Objects.requireNonNull(main));
    return driver;
  }

  /** Runs on this thread until it finishes or is paused. The realm's lock must be held once. */
  public void run() {
    Scheduler scheduler = realm.scheduler();
    driver = new Driver(this, scheduler.hold(), scheduler.driverOf(Thread.currentThread()));
    driver.drive();
  }

  void noteUndriven() {
    driver = null;
  }

  /** Makes {@link #run} return after the current turn; a later call goes on from there. */
  public void pause() {
    if (driver != null) {
      driver.pause();
    }
  }

  /** Asks for every process of the evaluation to be stopped. Any thread may call. */
  public void cancel() {
    cancelRequested = true;
    realm.scheduler().rouse();
  }

  /** Has the host's sources seem ended to its processes. Any thread may call. */
  public void endSources() {
    sourcesEnded = true;
  }

  public boolean hasEndedSources() {
    return sourcesEnded;
  }

  /** Sets what to do, under the realm's lock, when the main process ends in any way. */
  public void whenMainEnds(Runnable action) {
    whenMainEnds = action;
  }

  public Realm realm() {
    return realm;
  }

  public boolean isFinished() {
    return state == State.FINISHED;
  }

  /** Returns the main process's status. */
  public Status status() {
    return status == null ? Status.OK : status;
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

  public @Nullable Channel output() {
    return output;
  }

  /** Returns its time and steps for other threads, and counts what those have spent so far. */
  public Allowance shareBudget() {
    return budget.share();
  }

  /** Has it spend another evaluation's time and steps. It must not have started. */
  public void drawOn(Allowance allowance) {
    budget.drawOn(allowance);
  }

  Budget budget() {
    return budget;
  }

  /** Returns what runs it on some thread now, as something must while a process has its turn. */
  Driver driver() {
    return Objects.requireNonNull(driver);
  }

  // Its processes

  void addBusy(int change) {
    busy += change;
  }

  int busy() {
    return busy;
  }

  void addAlive(int change) {
    alive += change;
  }

  ReadyQueue ready() {
    return ready;
  }

  void enqueue(Proc p) {
    boolean wasEmpty = ready.peek() == null;
    ready.add(p, p.isMidLine() || realm.scheduler().shuffles());
    if (wasEmpty && driver != null) {
      driver.noteReady();
    }
  }

  boolean hasMainEnded() {
    return status != null || main == null;
  }

  @Override
  public void ended(Proc p, @Nullable Signal why) {
    status = why == null ? p.status() : Status.OK;
    if (why instanceof Signal.Crashed crash) {
      fail(crash.claim(Kind.CRASH));
      // The others may go on for a moment, but an endless one must not hide the crash.
      if (isRunning()) {
        budget.shortenTo(GRACE_NANOS);
        realm.scheduler().rouse();
      }
    }
    if (alive > 1) {
      // Those that it started are younger, and a context may have many that are older.
      for (Proc other : realm.processes().from(p)) {
        if (other.origin() == this) {
          other.channelWait().stopIfInVain();
        }
      }
    }
    if (whenMainEnds != null) {
      whenMainEnds.run();
    }
  }

  // Stopping

  /** Tells whether nothing has told its processes to stop. */
  boolean isRunning() {
    return state == State.RUNNING;
  }

  boolean isCancelRequested() {
    return cancelRequested && isRunning();
  }

  /** Ends the evaluation on the script's own word. */
  public void exit(Proc p, int code) {
    if (isRunning()) {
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
    if (isRunning()) {
      stop(null);
    }
    p.raise(Signal.Stop.CANCEL);
  }

  /** Ends the evaluation because a callback of {@code p} met a limit or was cancelled. */
  public void stopLike(Proc p, MagritteException inner) {
    if (isRunning()) {
      stop(inner);
    }
    p.raise(Signal.Stop.CANCEL);
  }

  void stopFor(OverLimit limit) {
    stop(isNews(limit) ? error(Kind.LIMIT, limit.reason()) : null);
  }

  private boolean isNews(OverLimit limit) {
    if (limitsPassed == null) {
      limitsPassed = new HashSet<>();
    }
    return limitsPassed.add(limit.reason());
  }

  /** Returns an error at the place of the process that is most likely to blame. */
  MagritteException error(Kind kind, String reason) {
    Proc p = driver == null ? null : driver.culprit();
    p = p != null ? p : main;
    if (p == null || p.hasEnded()) {
      for (Proc other : realm.processes().list()) {
        p = other.evaluation() == this ? other : p;
      }
    }
    return StackTraces.error(kind, reason, null, p == null ? Trail.EMPTY : p.trail(), null);
  }

  /** Makes a crash the result of an evaluation that is already stopping, as after {@code exit}. */
  public void failWhileStopping(Proc p, Crash crash) {
    fail(new Signal.Crashed(p, crash).claim(Kind.CRASH));
  }

  private void fail(MagritteException error) {
    if (failure == null) {
      failure = error;
    } else {
      realm.report(error);
    }
  }

  /** Tells the processes to stop, more firmly each time. */
  void stop(@Nullable MagritteException why) {
    if (why != null) {
      fail(why);
    }
    Signal.Stop order = isRunning() ? Signal.Stop.CANCEL : Signal.Stop.ABORT;
    state = budget.allowCleanup() ? State.STOPPING : State.KILLING;
    order = state == State.KILLING ? Signal.Stop.KILL : order;
    realm.memory().stopping();
    // From now on their time is limited.
    realm.scheduler().rouse();
    // A context may have many parked processes, and most evaluations only their own main one.
    Proc own =
        alive == 1 && busy == 1 && main != null && !main.hasEnded() && main.isUnderWay()
            ? main
            : null;
    for (Proc p :
        own != null && own.origin() == this && own.evaluation() == this
            ? List.of(own)
            : realm.processes().list()) {
      // An older evaluation's process is stopped only if this one has set it going.
      if (p.origin() != this && p.evaluation() == this && p.isUnderWay()) {
        p.changeOrigin(this);
      }
      if (p.origin() == this) {
        p.interrupt(order);
      }
    }
  }

  /** Is called when no process can run, and nothing can change that. */
  void stopAsStuck() {
    Proc deadlocked = isRunning() ? main : null;
    if (deadlocked != null) {
      for (Observer observer : realm.observers()) {
        observer.deadlocked(deadlocked);
      }
    }
    stop(deadlocked == null ? null : realm.processes().deadlock(deadlocked));
    if (state == State.KILLING && ready.peek() == null) {
      // Only a process whose turn an overflow of the Java stack tore off fails to answer that.
      finish();
    }
  }

  // Finishing

  /** Tells whether there is nothing more to wait for. */
  boolean isOver() {
    return busy == 0 && (isRunning() ? hasMainEnded() : alive == 0);
  }

  /** Finishes an evaluation that is over, unless it first has to stop the realm's processes. */
  void conclude() {
    if (realm.endsWith(this)) {
      if (!realm.processes().isEmpty()) {
        stopAll();
        return;
      }
      realm.releaseResources();
    }
    finish();
  }

  private void finish() {
    state = State.FINISHED;
    if (main != null) {
      realm.addUnfinished(-1);
    }
  }

  /** Takes over and stops every process of the realm. */
  private void stopAll() {
    for (Proc p : realm.processes().list()) {
      takeOver(p.origin());
      takeOver(p.evaluation());
      p.changeOrigin(this);
    }
    state = State.RUNNING;
    stop(null);
  }

  /** Ends an evaluation that no thread is driving, and runs its processes in its place. */
  private void takeOver(Evaluation other) {
    if (other == this || other.isFinished()) {
      return;
    }
    if (other.failure == null) {
      other.failure = other.error(Kind.CANCELLED, "the script was cancelled: its context closed");
    }
    other.finish();
    for (Proc p = other.ready.poll(); p != null; p = other.ready.poll()) {
      p.runIn(this);
    }
  }
}
