package dev.magritte.runtime.stage;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Redirect;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.CallState;
import dev.magritte.runtime.channel.NullChannel;
import dev.magritte.runtime.channel.Pipe;
import dev.magritte.runtime.scope.Trail;
import dev.magritte.value.Many;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs one stage, or several adjacent ones that are <em>fused</em>: each value then goes through
 * all of them in one loop, with no pipes and no other processes.
 *
 * <p>A script must not be able to tell, so a fused run never waits. When a stage's command suspends
 * or crashes, or the input or output stays unready, the run {@linkplain #split splits} into a
 * process for each stage. Those that have been running smoothly for a while {@linkplain #joinWriter
 * join} again.
 */
public final class StageRun extends Frame {
  /** Splitting and joining cost about as much as passing this many values through pipes. */
  private static final int VALUES_BEFORE_JOINING = 64;

  private Stage[] stages;

  /** The stages before this one are done with. */
  private int first;

  /** The stage that is at work, whose place a crash or a lookup must see. */
  private int active;

  /** Whether it is all that its process was started for, as an early stage of a pipeline. */
  private final boolean isWholeProcess;

  /** The values that it has handled since it was split off or its command last suspended. */
  private int smoothValues;

  /** Whether it has given the others a turn, to make its input or output ready. */
  private boolean gaveWay;

  /** What a stage threw while it was fused, for its own process to throw. */
  private @Nullable RuntimeException thrown;

  private boolean spent;

  StageRun(Stage[] stages, boolean isWholeProcess) {
    this.stages = stages;
    this.isWholeProcess = isWholeProcess;
  }

  /** Returns a frame for stages that have not started. */
  public static StageRun of(List<Stage> stages, boolean isWholeProcess) {
    return new StageRun(stages.toArray(new Stage[0]), isWholeProcess);
  }

  private boolean isFused() {
    return stages.length > 1;
  }

  @Override
  protected void run(Proc p) {
    if (spent) {
      p.pop();
    } else if (!isFused()) {
      runAlone(p);
    } else if (p.out().isClosed()) {
      split(p, -1);
    } else {
      try {
        move(p);
      } catch (RuntimeException failure) {
        if (p.isInterrupted() || spent) {
          throw failure;
        }
        thrown = failure;
        split(p, active);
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
      Object result = stage.proceed(p);
      if (result != null) {
        keep(stage, result);
      } else if (!p.isAt(this)) {
        return;
      }
    }
    move(p);
  }

  /** Moves values for as long as the process is free to go on. */
  private void move(Proc p) {
    long state = CallState.first(p);
    do {
      int from = feeder();
      active = Math.max(from, 0);
      Object value = from < 0 ? read(p) : take(p, from);
      if (value == Channel.END) {
        endAfter(p, from);
      } else if (value == null || !pass(p, state, from + 1, value)) {
        return;
      } else if (smoothValues < valuesBeforeJoining(p)) {
        smoothValues++;
      } else if (from < 0) {
        joinWriter(p);
      }
    } while (p.isAt(this) && (p.stepsLeft() > 0 || p.extendTurn()));
  }

  /** Returns the last stage that has something to pass on, or -1 if the input must be read. */
  private int feeder() {
    int index = stages.length - 1;
    while (index >= 0 && !stages[index].hasOutput()) {
      index--;
    }
    return index;
  }

  /** Returns the next value that a stage has to pass on, or the end. */
  private Object take(Proc p, int index) {
    Stage stage = stages[index];
    Object value = stage.held;
    if (value != null) {
      stage.held = null;
      return value;
    }
    value = stage.backlog == null ? null : stage.backlog.next(p);
    if (value == null) {
      stage.backlog = null;
      return Channel.END;
    }
    p.countStep();
    return value;
  }

  /** Returns the input's next value or its end, or null if there is neither yet. */
  private @Nullable Object read(Proc p) {
    Channel in = p.in();
    Object value;
    if (!isFused()) {
      value = !stages[0].skips() || p.hasWakeValue() || p.checkOutput() ? p.read() : null;
    } else {
      value = in.poll(p);
      if (value == null || (value == Channel.END && in.hasFailed())) {
        giveWayOrSplit(p);
        return null;
      }
      gaveWay = false;
    }
    // What comes through a pipe has been counted by its writer, as it is in a fused run.
    if (value != null && !(in instanceof Pipe pipe && !pipe.isShared())) {
      p.countStep();
    }
    return value;
  }

  /** Goes on after a stage, or the input, has no more values. */
  private void endAfter(Proc p, int index) {
    Status ending = index < 0 ? Status.OK : stages[index].ending;
    if (ending == null) {
      return;
    } else if (!stopQuietlyBefore(index)) {
      // It has ended early, and those before it go on until they notice.
      split(p, -1);
    } else if (index == stages.length - 1) {
      p.leave(ending);
    } else if (!isFused() && stages[0].unwindsAtEnd()) {
      p.raise(new Signal.Closed(p.in(), true));
    } else {
      first = index + 1;
      active = first;
      stages[first].finish(p);
    }
  }

  /** Takes a value through the stages from this one on. Returns false if the run must return. */
  private boolean pass(Proc p, long state, int from, Object start) {
    int last = stages.length - 1;

    Object value = start;
    for (int i = from; i <= last && value != null; i++) {
      Stage stage = stages[i];
      active = i;
      // Only the last stage's command may write to the process's output itself.
      Object result =
          stage instanceof CallingStage calling && calling.isCalling()
              ? calling.call(p, i == last ? state : state | CallState.CAPTURED, value)
              : stage.accept(p, value);
      if (result == null) {
        suspend(p, i);
        return false;
      }

      value = isOneValue(result) ? result : null;
      if (value == null) {
        keep(stage, result);
      }
    }
    return value == null || write(p, value);
  }

  private static boolean isOneValue(Object result) {
    return !(result instanceof Status || result instanceof Many || result instanceof Generator);
  }

  private static void keep(Stage stage, Object result) {
    if (isOneValue(result)) {
      stage.held = result;
    } else if (!(result instanceof Status)) {
      stage.backlog = Generator.of(result);
    }
  }

  private boolean write(Proc p, Object value) {
    if (!isFused()) {
      return p.write(value);
    }
    active = stages.length - 1;
    if (!p.out().isClosed() && p.out().offer(p, value)) {
      gaveWay = false;
      return true;
    }
    stages[active].held = value;
    giveWayOrSplit(p);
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

  private void suspend(Proc p, int index) {
    smoothValues = 0;
    if (!isFused()) {
      ((CallingStage) stages[0]).proceed(p);
    } else if (p.isInterrupted()) {
      // No stage will get any further, but the call's frames may hold something to release.
      Redirect.enter(p, null, NullChannel.of(p.realm()));
      ((CallingStage) stages[index]).proceed(p);
      p.raiseInterruption();
    } else {
      split(p, index);
    }
  }

  private void giveWayOrSplit(Proc p) {
    if (gaveWay) {
      split(p, -1);
    } else {
      gaveWay = true;
      p.giveWay();
    }
  }

  /**
   * Gives each stage a process, as if they had never been fused. This process keeps the last.
   *
   * @param busy the stage that is in the middle of a call and must go on first, or -1
   */
  private void split(Proc p, int busy) {
    if (p.isInterrupted()) {
      p.giveWay();
      return;
    }
    int last = stages.length - 1;
    Trail shared = super.inherited();
    Channel in = first == 0 ? p.in() : NullChannel.EMPTY_INPUT.make(p.realm());
    spent = true;
    for (int i = first; i < last; i++) {
      Stage stage = stages[i];
      Pipe pipe = Pipe.from(p, in, stage.site, stage.trail != null ? stage.trail : shared);
      Proc own = Objects.requireNonNull(pipe.writer());
      if (i == busy) {
        own.takeOverLine(p);
      }
      own.start(part(i, busy, true), p);
      in = pipe;
    }
    Redirect.enterStage(p, in, stages[last].site);
    if (isWholeProcess) {
      Redirect.restartInput(p);
    }
    p.push(part(last, busy, isWholeProcess));
    if (busy == last) {
      // The call is resumed now, but the earlier stages get their turn before the next one.
      p.giveWay();
      p.finishLine();
    }
  }

  private StageRun part(int index, int busy, boolean whole) {
    StageRun part = new StageRun(new Stage[] {stages[index]}, whole);
    part.thrown = index == busy ? thrown : null;
    return part;
  }

  private static int valuesBeforeJoining(Proc p) {
    // Tests with short slices are to meet joins too.
    return Math.min(VALUES_BEFORE_JOINING, p.realm().host().tuning().slice());
  }

  /** Takes over the stages of the process that writes the input, if nothing else can tell. */
  private void joinWriter(Proc p) {
    Proc writer = p.in() instanceof Pipe pipe && !pipe.isShared() ? pipe.writer() : null;
    if (writer == null
        || !writer.isMerelyReady()
        || !(writer.top() instanceof StageRun before)
        || before.smoothValues < valuesBeforeJoining(p)
        || before.spent
        || before.first > 0
        || before.thrown != null
        || !p.isAt(this)
        || feeder() >= 0
        || writer.out() != p.in()
        || writer.evaluation() != p.evaluation()
        || p.realm().observer() != null
        || !p.in().hasOneAtEachEnd()
        || !Redirect.isAllBelow(writer)
        || !Redirect.endsInputBelow(p)) {
      return;
    }
    Stage[] joined = Arrays.copyOf(before.stages, before.stages.length + stages.length);
    for (Stage stage : before.stages) {
      stage.placeAt(
          stage.site != null ? stage.site : writer.stage(),
          stage.trail != null ? stage.trail : before.inherited());
    }
    System.arraycopy(stages, 0, joined, before.stages.length, stages.length);
    stages = joined;
    before.spent = true;
    Redirect.replaceInput(p, writer.in());
  }

  @Override
  protected void unwind(Proc p, Signal signal) {
    Stage stage = stages[0];
    if (!spent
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
      p.pop();
    }
  }

  @Override
  protected Trail inherited() {
    Trail own = spent ? null : stages[active].trail;
    return own != null ? own : super.inherited();
  }

  @Override
  protected boolean isSpent() {
    return spent;
  }

  @Override
  protected boolean costsStep() {
    return false;
  }
}
