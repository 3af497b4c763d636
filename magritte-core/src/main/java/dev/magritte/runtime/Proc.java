package dev.magritte.runtime;

import dev.magritte.common.Limits;
import dev.magritte.runtime.limit.Memory;
import dev.magritte.runtime.scope.Site;
import dev.magritte.runtime.scope.Trail;
import dev.magritte.runtime.thread.Hold;
import dev.magritte.runtime.thread.OutOfLine;
import dev.magritte.value.Many;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A process: a stack of frames, an input, an output and a status.
 *
 * <p>An operation that cannot finish at once parks the process or raises a signal, and says so by
 * its result. The calling frame must then return from {@link Frame#run}.
 */
public final class Proc extends SignalState {
  /** The stages that a fused stage's command writes to while it has no frame. */
  public interface Downstream {
    /**
     * Passes a value on. Returns a status if the command may go on, and otherwise what the command
     * has yet to output once it has a frame: this value, or {@link Many#NONE}.
     */
    Object emit(Proc p, long state, Object value);

    /** Tells whether values go to another stage, whose crash is not their writer's. */
    boolean hasLaterStage();
  }

  private final Realm realm;
  private final Limits limits;
  private int id;
  private @Nullable Supervisor supervisor;
  private @Nullable ProcessGroup group;

  /** The evaluation that started this process, and cancels it. */
  private Evaluation origin;

  /** The evaluation that runs it: its origin or, once that is over, the one that woke it. */
  private Evaluation evaluation;

  private Status status = Status.OK;
  private Channel in;
  private Channel out;
  private @Nullable Downstream downstream;

  /** The innermost stage of a pipeline, or line after {@code &}, that it works for. */
  private @Nullable Site stage;

  private @Nullable Wait wait;
  private @Nullable Object wakeValue;
  private int wakeups;
  private ChannelWait channelWait;

  /** What is giving it a turn, if it has one now. */
  private @Nullable Driver driver;

  private int stepsLeft;

  /** Whether it is between two points where it may be switched, so that its turn must go on. */
  private boolean midLine;

  /** Makes a process that {@link #attach} has yet to complete. */
  @SuppressWarnings("NullAway.Init") // Whatever reads those fields first requires the evaluation.
  Proc(Realm realm) {
    this.realm = realm;
    this.limits = realm.limits();
  }

  /** Makes a main process that runs for this many steps before it needs an evaluation. */
  Proc(Realm realm, DeferredEvaluation deferred, int steps) {
    this(realm);
    this.deferred = deferred;
    this.stepsLeft = steps;
  }

  /** Makes it one of an evaluation's processes, with its channels and its bottom frame. */
  Proc attach(
      Evaluation starter,
      Channel input,
      Channel output,
      Trail trail,
      @Nullable Supervisor watcher) {
    deferred = null;
    origin = starter;
    evaluation = starter;
    in = input;
    out = output;
    supervisor = watcher;
    channelWait = new ChannelWait(this, input, output);
    id = realm.processes().add(this);
    Redirect.enter(this, input, output);
    top().retained = trail;
    return this;
  }

  public Realm realm() {
    return realm;
  }

  @Override
  public Limits limits() {
    return limits;
  }

  public Evaluation evaluation() {
    requireEvaluation();
    return evaluation;
  }

  Evaluation origin() {
    return origin;
  }

  public int id() {
    requireEvaluation();
    return id;
  }

  /** Pops the top frame, which leaves this status. */
  public void leave(Status result) {
    status = result;
    pop();
  }

  /** Tells whether {@code frame} is on top and free to go on. */
  public boolean isAt(Frame frame) {
    return top == frame && wait == null && signal == null;
  }

  // Other processes

  /** Starts a process that runs {@code body} and sees the variables that this one sees now. */
  public Proc spawn(Frame body, Channel input, Channel output, @Nullable Supervisor watcher) {
    return fork(input, output, watcher, stage, trail()).start(body, this);
  }

  /** Makes a process that works for a stage and sees these variables. It has yet to be started. */
  public Proc fork(
      Channel input, Channel output, @Nullable Supervisor watcher, @Nullable Site of, Trail seen) {
    Proc child = new Proc(realm).attach(evaluation(), input, output, seen, watcher);
    child.stage = of != null ? of : stage;
    if (group != null && watcher != null) {
      group.add(child, this);
    }
    return child;
  }

  /** Gives a new process its first frame, and a place at the end of the ready queue. */
  public Proc start(Frame body, @Nullable Proc parent) {
    push(body);
    evaluation.addBusy(1);
    evaluation.enqueue(this);
    for (Observer observer : realm.observers()) {
      observer.spawned(this, parent);
    }
    return this;
  }

  /** Has this new process run before any other, to finish a line that {@code from} has begun. */
  public void takeOverLine(Proc from) {
    midLine = true;
    from.giveWay();
  }

  @Nullable ProcessGroup group() {
    return group;
  }

  void join(@Nullable ProcessGroup joined) {
    group = joined;
  }

  /** Moves the process to an evaluation that will stop it. */
  void changeOrigin(Evaluation adopter) {
    origin.addAlive(-1);
    origin = adopter;
    adopter.addAlive(1);
  }

  /** Moves a process that is ready to the queue of another evaluation. */
  void runIn(Evaluation runner) {
    evaluation = runner;
    runner.addBusy(1);
    runner.enqueue(this);
  }

  // Turns

  /** Starts a turn of this many steps. */
  void beginTurn(Driver giver, int slice) {
    driver = giver;
    stepsLeft = slice;
  }

  /**
   * Runs until it parks, ends or has used up its steps, and returns how many rounds that took.
   *
   * @param returned what a call has returned earlier in this turn, if one has
   */
  int finishTurn(@Nullable Object returned) {
    int slice = stepsLeft;
    // A value that was taken from its writer must get its chance to go further.
    boolean holdsValue = wakeValue != null;
    int rounds = 0;
    do {
      try {
        if (rounds == 0 && returned != null) {
          finish(returned);
        } else {
          runTopFrame(holdsValue);
        }
      } catch (Throwable thrown) {
        Memory.makeRoomAfter(thrown);
        giveUpWait();
        Failures.raise(this, thrown);
      }
    } while (((++rounds < slice && stepsLeft > 0) || midLine) && wait == null && top != null);
    driver = null;
    midLine = false;
    if (top == null) {
      realm.processes().end(this);
    } else if (wait == null) {
      evaluation.enqueue(this);
    } else if (isInterrupted()) {
      // It was interrupted in the middle of the step that parked it.
      giveUpWait();
    }
    return rounds;
  }

  @Nullable Driver driver() {
    requireEvaluation();
    return driver;
  }

  /** Returns its thread's hold on the realm. It must be having its turn. */
  public Hold hold() {
    return driver != null ? driver.hold() : Objects.requireNonNull(deferred).hold;
  }

  /** Returns how many turns lie under its own on the Java stack, calling back. */
  public int stackLevels() {
    return driver == null ? 0 : driver.stackLevels();
  }

  private void runTopFrame(boolean holdsValue) {
    Signal next = nextInterruption();
    boolean deferred = midLine || (holdsValue && next instanceof Signal.Recall);
    midLine = false;
    if (next == Signal.Stop.KILL || (next != null && isInterruptible() && !deferred)) {
      raiseInterruption();
    }
    Frame frame = top();
    if (signal != null) {
      frame.unwind(this, signal);
    } else {
      stepsLeft -= frame.costsStep() && !frame.isSpent() ? 1 : 0;
      OutOfLine.run(new FrameRun(frame, this));
    }
  }

  private record FrameRun(Frame frame, Proc p) implements Runnable {
    @Override
    public void run() {
      frame.run(p);
    }
  }

  /** Counts a step, and returns false when the process must give way. */
  public boolean step() {
    return --stepsLeft > 0 || extendTurn();
  }

  /** As {@link #step}, but leaves it to the caller to {@linkplain #extendTurn extend the turn}. */
  public boolean stepWithinSlice() {
    return --stepsLeft > 0;
  }

  /** Counts a step, and leaves it to the next frame's start to give way. */
  public void countStep() {
    stepsLeft--;
  }

  /** Asks for another slice once one is used up, which is granted if nothing else is waiting. */
  public boolean extendTurn() {
    return OutOfLine.apply(Proc::takeAnotherSlice, this);
  }

  private boolean takeAnotherSlice() {
    requireEvaluation();
    int more = pending == null && driver != null ? driver.extendTurn(stepsLeft) : 0;
    stepsLeft = more > 0 ? more : stepsLeft;
    return more > 0;
  }

  /** Makes the process give way to the others, at the next point where it may be switched. */
  public void giveWay() {
    if (driver != null && stepsLeft > 0) {
      driver.shortenTurn(stepsLeft);
      stepsLeft = 0;
    }
    midLine = false;
  }

  /** As {@link #giveWay}, and has the scheduler look around even if no other process is ready. */
  void endTurn() {
    giveWay();
    evaluation().budget().askForLook();
  }

  /** Has the top frame run in this turn, since it goes on with a line that has begun. */
  public void finishLine() {
    midLine = true;
  }

  boolean isMidLine() {
    return midLine;
  }

  /** Returns the steps that are left of its turn. It is negative after an overdraft. */
  public int stepsLeft() {
    return stepsLeft;
  }

  // The status

  public Status status() {
    return status;
  }

  public void setStatus(Status result) {
    status = result;
  }

  /** Tells whether the last command succeeded, which counts as testing it. */
  public boolean testStatus() {
    if (status.isSuccess()) {
      return true;
    }
    status.decide(this, true);
    return false;
  }

  /** Moves past the last command's status; returns false if it had to be tested, and so crashed. */
  public boolean discardStatus() {
    if (!status.mustBeTested()) {
      return true;
    }
    status.decide(this, false);
    return false;
  }

  /** Ends a command with what its call returned: outputs, takes the status, or resumes. */
  public void finish(Object result) {
    if (result instanceof Status ending) {
      status = ending;
    } else if (result instanceof Suspension rest) {
      rest.resume(this);
    } else {
      status = Status.OK;
      if (!(result instanceof Many many)) {
        write(result);
      } else if (many.size() > 0) {
        push(new ManyOutput(many));
      }
    }
  }

  // Channels

  public Channel in() {
    requireEvaluation();
    return in;
  }

  public Channel out() {
    requireEvaluation();
    return out;
  }

  /** Returns the stage that it works for, or null outside any. */
  public @Nullable Site stage() {
    return stage;
  }

  /** Changes its channels. The caller sees to the registrations, and to changing them back. */
  public void connect(Channel input, Channel output) {
    in = input;
    out = output;
  }

  public Downstream downstream() {
    return Objects.requireNonNull(downstream);
  }

  /** Returns what was downstream before. */
  public @Nullable Downstream changeDownstream(@Nullable Downstream stages) {
    Downstream before = downstream;
    // The collector makes a write cost more than the test.
    if (before != stages) {
      downstream = stages;
    }
    return before;
  }

  void changeStage(@Nullable Site newStage) {
    stage = newStage;
    for (Observer observer : realm.observers()) {
      observer.stageChanged(this);
    }
  }

  ChannelWait channelWait() {
    return channelWait;
  }

  /**
   * Returns the input's next value or {@link Channel#END}; or null, and then must be tried again.
   */
  public @Nullable Object read() {
    Object value = takeWakeValue();
    return value != null ? value : in().read(this);
  }

  /** Writes a value if that needs no waiting and no frames, and tells whether it has. */
  public boolean offer(Object value) {
    return (deferred != null && deferred.keep(value))
        || (!out().isClosed() && out.offer(this, value));
  }

  /** Writes a value. After false the write is under way, or has failed: do not try it again. */
  public boolean write(Object value) {
    if (!checkOutput()) {
      return false;
    } else if (out.offer(this, value)) {
      return true;
    }
    channelWait.awaitReader(out, value);
    return false;
  }

  /** Returns true if the output is open, and otherwise unwinds. */
  public boolean checkOutput() {
    if (out().isClosed()) {
      raise(new Signal.Closed(out, false));
      return false;
    }
    return true;
  }

  // Parking

  /** Parks until {@link #wake}. A wait for time or a thread needs a {@link PendingWakeup} too. */
  public void park(Wait reason) {
    evaluation().addBusy(-1);
    wait = reason;
  }

  /** Lets a parked process go on. */
  public void wake() {
    if (wait == null) {
      return;
    }
    wait = null;
    if (!origin.isFinished()) {
      evaluation = origin;
    } else if (wakeups == 0 || evaluation.isFinished()) {
      evaluation = realm.scheduler().adopter();
    }
    evaluation.addBusy(1);
    // A process that is woken within its own turn is still running.
    if (driver == null) {
      evaluation.enqueue(this);
    }
  }

  /** Wakes the process with something that it must take before it can be interrupted. */
  public void wakeWith(Object value) {
    wakeValue = value;
    wake();
  }

  public boolean hasWakeValue() {
    return wakeValue != null;
  }

  public @Nullable Object takeWakeValue() {
    Object value = wakeValue;
    if (value != null) {
      wakeValue = null;
    }
    return value;
  }

  public @Nullable Wait waitingFor() {
    return wait;
  }

  void addWakeups(int change) {
    wakeups += change;
  }

  /** Tells whether it will go on without any other process or the host waking it. */
  boolean isUnderWay() {
    return wait == null || wakeups > 0;
  }

  /** Tells whether it is waiting for its turn, with nothing to take and no signal to raise. */
  public boolean isMerelyReady() {
    return driver == null && wait == null && wakeValue == null && signal == null && pending == null;
  }

  // Signals

  @Override
  public void raise(Signal raised) {
    for (Observer observer : realm.observers()) {
      observer.raised(this, raised);
    }
    super.raise(raised);
  }

  /** Ends the unwinding, with this status. */
  public void recover(Status result) {
    signal = null;
    status = result;
  }

  /** Raises a {@link Signal.Stop} or {@link Signal.Recall} from outside, as soon as is safe. */
  public void interrupt(Signal interruption) {
    if (top == null) {
      return;
    }

    if (driver != null) {
      driver.hold().disturb();
    }
    if (addInterruption(interruption)) {
      giveUpWait();
    }
  }

  @Override
  public void shield() {
    super.shield();
    for (Observer observer : realm.observers()) {
      observer.compensating(this);
    }
  }

  /** Tells whether the process is neither unwinding nor holding something that it must take. */
  boolean isInterruptible() {
    return signal == null && wakeValue == null && !usesGrace();
  }

  /** Raises the next interruption at once, if one gets through. */
  public boolean raiseInterruption() {
    Signal next = nextInterruption();
    if (next != null) {
      withdraw(next);
      // No more code runs after a kill, but a stage must still account for what it was given.
      wakeValue = next == Signal.Stop.KILL ? wakeValue : null;
      raise(next);
    }
    return next != null;
  }

  void giveUpWait() {
    Wait given = wait;
    if (given != null) {
      changeGrace(0);
      wake();
      given.cancel();
    }
  }

  /** Tells its supervisor how it has ended. Without one, a crash goes to the host. */
  void reportEnd(@Nullable Signal why) {
    Supervisor told = supervisor;
    supervisor = null;
    if (told != null) {
      told.ended(this, why);
    } else if (why instanceof Signal.Crashed crash) {
      crash.report();
    }
    signal = null;
  }
}
