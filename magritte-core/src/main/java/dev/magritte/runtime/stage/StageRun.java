package dev.magritte.runtime.stage;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.CallState;
import dev.magritte.runtime.channel.Pipe;
import dev.magritte.runtime.scope.Trail;
import dev.magritte.runtime.thread.OutOfLine;
import dev.magritte.value.Many;
import dev.magritte.value.Nil;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs one stage, or several adjacent ones that are <em>fused</em>: each value then goes through
 * all of them in one loop, with no pipes and no other processes.
 *
 * <p>A script must not be able to tell, so a fused run never waits. When a stage's command suspends
 * or crashes, or the input or output stays unready, the run {@linkplain Splitting splits} into a
 * process for each stage. Those that have been running smoothly for a while {@linkplain Joining
 * join} again.
 */
public final class StageRun extends Frame implements Proc.Downstream {
  /** A fused run starts no value with fewer steps left, as a call that runs out splits it. */
  public static final int STEPS_IN_RESERVE = 48;

  static final int NOBODY = -1;

  enum Phase {
    /** It has no frame: compiled code is running it on the Java stack. */
    DIRECT,
    MOVING,
    /** Its input or output was not ready, and it has given the others a turn. */
    GAVE_WAY,
    /** It must split before it does anything else. */
    STUCK,
    /** Its stages have ended, or belong to other runs. */
    SPENT
  }

  Stage[] stages;
  Phase phase = Phase.MOVING;

  /** The stages before this one are done with. */
  int first;

  /** The stage that is at work, whose place a crash or a lookup must see. */
  private int active;

  /** Whether it is all that its process was started for, as an early stage of a pipeline. */
  final boolean isWholeProcess;

  /** The values that it has handled since it was split off or its command last suspended. */
  int smoothValues;

  /** The stage whose call or crash has made it split, and which must go on first. */
  int troubled = NOBODY;

  /** What that stage threw, for its own process to throw. */
  @Nullable RuntimeException thrown;

  // While it moves values fused: its own state, the frame on top, and where its output may go
  private long ownState;
  private @Nullable Frame base;
  private Proc.@Nullable Downstream outer;

  /** Whether it is passing on what a command has output in the middle of its call. */
  private boolean isMidCall;

  /** Null unless the host has asked for undelivered values, and then nothing is fused. */
  private @Nullable InHand inHand;

  public StageRun(Stage[] stages, boolean isWholeProcess) {
    this.stages = stages;
    this.isWholeProcess = isWholeProcess;
  }

  boolean isFused() {
    return stages.length > 1;
  }

  /**
   * Runs a whole pipeline on the Java stack, and returns its result as a command would. If it
   * returns null instead, it must be pushed, and goes on from where it is.
   */
  public @Nullable Object runDirectly(Proc p, long state) {
    phase = Phase.DIRECT;
    moveFused(p, state);
    Stage last = stages[stages.length - 1];
    if (phase == Phase.SPENT) {
      return last.held != null ? last.held : last.ending;
    }
    phase = phase == Phase.DIRECT ? Phase.MOVING : phase;
    return null;
  }

  @Override
  protected void run(Proc p) {
    if (phase == Phase.SPENT) {
      p.pop();
    } else if (!isFused()) {
      runAlone(p);
    } else if (phase == Phase.STUCK
        || smoothValues < Joining.AFTER_VALUES
        || !Joining.joinWriter(p, this)) {
      if (phase != Phase.STUCK) {
        moveFused(p, CallState.first(p));
      }
      if (phase == Phase.STUCK) {
        Splitting.split(p, this);
      }
    }
  }

  private void runAlone(Proc p) {
    RuntimeException failure = thrown;
    if (failure != null) {
      thrown = null;
      throw failure;
    }
    while (stages[0] instanceof CallingStage stage && stage.isBusy()) {
      // What the command output before it was suspended comes first.
      if (stage.held != null && !p.write(stage.takeOutput(p))) {
        return;
      }
      Object result = stage.proceed(p);
      if (result != null) {
        stage.keepOutput(result);
        if (!stage.isBusy() && stage.held == null && Joining.offer(p, this)) {
          return;
        }
      } else if (!p.isAt(this)) {
        return;
      }
    }
    if (smoothValues == Joining.AFTER_VALUES && !p.hasWakeValue()) {
      Joining.joinWriter(p, this);
    }
    if (!isFused()) {
      move(p, CallState.first(p));
    }
  }

  private void moveFused(Proc p, long state) {
    if (CallState.writesToOutput(state) && p.out().isClosed()) {
      phase = Phase.STUCK;
      return;
    }
    ownState = state;
    base = p.top();
    outer = p.changeDownstream(this);
    try {
      move(p, state);
    } catch (RuntimeException failure) {
      crashed(p, failure);
    } finally {
      p.changeDownstream(outer);
      outer = null;
    }
  }

  private void crashed(Proc p, RuntimeException failure) {
    if (p.isInterrupted()) {
      throw failure;
    }
    thrown = failure;
    troubled = active;
    phase = Phase.STUCK;
  }

  @Override
  public Object emit(Proc p, long state, Object value) {
    int from = active;
    if (hasOutputAfter(from) || phase == Phase.STUCK) {
      return value;
    }
    // The frames that the command shows are not those of the later stages' callers.
    Frame top = p.changeTop(Objects.requireNonNull(base));
    Proc.Downstream inner = p.changeDownstream(this);
    boolean wasMidCall = isMidCall;
    isMidCall = true;
    boolean goOn = false;
    try {
      goOn =
          pass(p, CallState.withRoomOf(ownState, state), from + 1, value) && !hasOutputAfter(from);
    } catch (RuntimeException failure) {
      crashed(p, failure);
    } finally {
      isMidCall = wasMidCall;
      active = from;
      p.changeDownstream(inner);
      p.changeTop(top);
    }
    return goOn ? Status.OK : Many.NONE;
  }

  private boolean hasOutputAfter(int index) {
    for (int i = index + 1; i < stages.length; i++) {
      if (stages[i].hasOutput()) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether a stage after the active one takes its output. */
  @Override
  public boolean hasLaterStage() {
    return active < stages.length - 1;
  }

  /** Moves values for as long as the process is free to go on. */
  private void move(Proc p, long state) {
    OutOfLine.run(new Move(this, p, state));
  }

  private record Move(StageRun stages, Proc p, long state) implements Runnable {
    @Override
    public void run() {
      stages.moveAll(p, state);
    }
  }

  private void moveAll(Proc p, long state) {
    boolean wasFused = isFused();
    boolean goOn;
    do {
      int from = feeder();
      active = Math.max(from, 0);
      StageLoop loop = from < 0 ? null : compiledLoop(p, from);
      goOn =
          (loop != null && CallState.hasRoom(state, loop.weight))
              ? runLoop(p, state, loop, from)
              : moveOne(p, state, from);
    } while (goOn && isFused() == wasFused && isFree(p) && hasSteps(p));
  }

  private boolean isFree(Proc p) {
    return phase == Phase.DIRECT ? !p.isInterrupted() : p.isAt(this);
  }

  private boolean hasSteps(Proc p) {
    if (p.stepsLeft() > (isFused() ? STEPS_IN_RESERVE : 0) || p.extendTurn()) {
      return true;
    }
    p.giveWay();
    return false;
  }

  /** Returns the last stage that has something to pass on, or -1 if the input must be read. */
  int feeder() {
    int index = stages.length - 1;
    while (index >= 0 && !stages[index].hasOutput()) {
      index--;
    }
    return index;
  }

  private @Nullable StageLoop compiledLoop(Proc p, int from) {
    if (stages[from].backlog == null || stages[from].held != null || from == stages.length - 1) {
      return null;
    }
    for (int i = stages.length - 1; i >= from; i--) {
      StageLoop.Cache loops = stages[i].loops();
      if (loops != null) {
        return loops.find(p, stages, from);
      }
    }
    return null;
  }

  private boolean runLoop(Proc p, long state, StageLoop loop, int from) {
    Object result = loop.run(p, state, this, stages, from);
    smoothValues = Joining.AFTER_VALUES;
    if (result == Channel.END) {
      stages[from].backlog = null;
    } else if (result == StageLoop.BUSY) {
      return suspend(p);
    } else if (result != null && result != StageLoop.BLOCKED) {
      stages[active].keepOutput(result);
    }
    return result != StageLoop.BLOCKED;
  }

  /** Says which stage is at work. */
  public void setActive(int index) {
    active = index;
  }

  /** Moves one value, or the end, on from a stage or the input. Returns false to stop for now. */
  private boolean moveOne(Proc p, long state, int from) {
    Object value = from < 0 ? read(p) : stages[from].takeOutput(p);
    if (value == Channel.END) {
      return endAfter(p, from);
    } else if (value == null || !pass(p, state, from + 1, value)) {
      return false;
    }
    // Tests with short slices are to meet joins too.
    if (smoothValues < Math.min(Joining.AFTER_VALUES, p.realm().host().tuning().slice())) {
      smoothValues++;
    } else if (from < 0) {
      Joining.joinWriter(p, this);
    }
    return true;
  }

  /** Takes a value through the stages from this one on. Returns false to stop for now. */
  private boolean pass(Proc p, long state, int from, Object start) {
    Object value = start;
    for (int i = from; i < stages.length; i++) {
      Stage stage = stages[i];
      active = i;
      Object result;
      if (stage instanceof CallingStage calling && calling.isCalling()) {
        long own = (state & ~CallState.CAPTURED) | calling.flags(isFused());
        result = calling.handle(p, value, calling.invoke(p, own, value), calling.use);
      } else {
        result = stage.accept(p, value);
      }
      if (result == null) {
        return suspend(p);
      } else if (!Stage.isOneValue(result)) {
        stage.keepOutput(result);
        return true;
      }
      value = result;
    }
    return write(p, state, value);
  }

  /** Returns the input's next value or its end, or null if there is neither yet. */
  private @Nullable Object read(Proc p) {
    if (stages[0] instanceof SourceCall) {
      // It takes no input, and any value makes it call.
      return Nil.NIL;
    }
    Channel in = p.in();
    Object value;
    if (!isFused()) {
      value = readAlone(p);
    } else {
      value = phase == Phase.DIRECT ? null : in.poll(p);
      boolean isReady = value != null && !(value == Channel.END && in.hasFailed());
      if (!noteReady(p, isReady)) {
        return null;
      }
    }
    // What comes through a pipe has been counted by its writer, as it is in a fused run.
    if (value != null && !(in instanceof Pipe pipe && !pipe.isShared())) {
      p.countStep();
    }
    return value;
  }

  private @Nullable Object readAlone(Proc p) {
    inHand = inHand != null ? inHand : InHand.of(p);
    if (inHand != null) {
      inHand.settle(p, stages[0].keeps());
    }
    if (stages[0].skips() && !p.hasWakeValue() && !p.checkOutput()) {
      return null;
    }
    return inHand == null ? p.read() : inHand.read(p);
  }

  /** Writes what the last stage gave. Returns false if the run must stop for now. */
  public boolean write(Proc p, long state, Object value) {
    if (!isFused()) {
      return writeToChannel(p, value);
    }
    active = stages.length - 1;
    Stage last = stages[active];
    boolean isLast = last.hasEnded() && last.backlog == null && !isMidCall;
    if (isLast && CallState.returnsLast(state) && stopQuietlyBefore(active)) {
      last.held = value;
      phase = Phase.SPENT;
      return false;
    } else if (!CallState.writesToOutput(state)) {
      Object left =
          outer == null || CallState.isCaptured(state) ? value : outer.emit(p, state, value);
      last.held = left == value ? value : null;
      return left == Status.OK;
    }
    return writeToChannel(p, value);
  }

  private boolean writeToChannel(Proc p, Object value) {
    return OutOfLine.apply(new Handover(p, value), this);
  }

  private record Handover(Proc p, Object value) implements Function<StageRun, Boolean> {
    @Override
    public Boolean apply(StageRun run) {
      return run.handOver(p, value);
    }
  }

  private boolean handOver(Proc p, Object value) {
    if (!isFused()) {
      if (inHand != null) {
        inHand.noteWrite(value);
      }
      return p.write(value);
    }
    boolean isReady = p.offer(value);
    if (!isReady) {
      stages[stages.length - 1].held = value;
    }
    return noteReady(p, isReady) && isFree(p);
  }

  /** A fused run whose input or output is not ready gives way once, and the next time splits. */
  private boolean noteReady(Proc p, boolean isReady) {
    if (phase == Phase.GAVE_WAY) {
      phase = isReady ? Phase.MOVING : Phase.STUCK;
    } else if (phase == Phase.MOVING && !isReady) {
      phase = Phase.GAVE_WAY;
      p.giveWay();
    }
    return isReady;
  }

  /** Goes on after a stage, or the input, has no more values. Returns false to stop for now. */
  private boolean endAfter(Proc p, int index) {
    Status ending = index < 0 ? Status.OK : stages[index].ending;
    if (ending == null) {
      return true;
    } else if (!stopQuietlyBefore(index)) {
      // It has ended early, and those before it go on until they notice.
      phase = Phase.STUCK;
    } else if (index == stages.length - 1) {
      if (inHand != null) {
        inHand.settle(p, 0);
      }
      if (phase != Phase.DIRECT) {
        p.leave(ending);
      }
      phase = Phase.SPENT;
    } else if (!isFused() && stages[0].unwindsAtEnd()) {
      p.raise(new Signal.Closed(p.in(), true));
    } else {
      first = index + 1;
      active = first;
      stages[first].finish(p);
      return true;
    }
    return false;
  }

  private boolean stopQuietlyBefore(int ended) {
    for (int i = first; i < ended; i++) {
      if (!stages[i].stopsQuietly()) {
        return false;
      }
    }
    return true;
  }

  /** Acts on the suspended call of the active stage, and returns false. */
  private boolean suspend(Proc p) {
    smoothValues = stages[active].isSeldomTroubled() ? Joining.AFTER_VALUES : 0;
    if (isFused()) {
      troubled = troubled == NOBODY ? active : troubled;
      phase = Phase.STUCK;
    } else {
      ((CallingStage) stages[0]).proceed(p);
    }
    return false;
  }

  @Override
  protected void unwind(Proc p, Signal signal) {
    Stage stage = stages[0];
    if (phase != Phase.SPENT
        && !isFused()
        && !stage.hasEnded()
        && !stage.unwindsAtEnd()
        && signal instanceof Signal.Closed closed
        && closed.input()) {
      // The command that this stage called has read to the end itself.
      p.recover(Status.OK);
      if (stage instanceof CallingStage calling) {
        calling.current = null;
      }
      stage.finish(p);
    } else {
      if (inHand != null) {
        inHand.abandon(p);
      }
      p.pop();
    }
  }

  @Override
  protected Trail inherited() {
    Trail own = phase == Phase.SPENT ? null : stages[active].trail;
    return own != null ? own : super.inherited();
  }

  /** Returns the call sites that led to this frame, whichever stage is at work. */
  Trail sharedTrail() {
    return super.inherited();
  }

  @Override
  protected boolean isSpent() {
    return phase == Phase.SPENT;
  }

  @Override
  protected boolean costsStep() {
    return false;
  }
}
