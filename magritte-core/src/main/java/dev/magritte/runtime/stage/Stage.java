package dev.magritte.runtime.stage;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.Suspension;
import dev.magritte.runtime.scope.Site;
import dev.magritte.runtime.scope.Trail;
import dev.magritte.value.Many;
import org.jspecify.annotations.Nullable;

/**
 * A command that takes its input value by value, and returns normally at the end of it. A stage
 * only says what becomes of each value. A {@link StageRun} does the reading and writing, which is
 * how any stage can share a loop with its neighbours.
 *
 * <p>What a stage gives for a value, or at the end, is one value to pass on, a {@link Many} or a
 * {@link Generator} for several, or a {@link Status} for none.
 */
public abstract class Stage extends Suspension {
  private static final int MOST_SETBACKS = 6;

  private int setbacks;

  /** What a stage gives to pass nothing on. */
  protected static final Status NOTHING = Status.OK;

  /** The values that it has yet to pass on. */
  @Nullable Generator backlog;

  /** A value that comes before those: it was made, but could not be written. */
  @Nullable Object held;

  /** Null until it takes no more values. */
  @Nullable Status ending;

  /** Where it stands in a pipeline, if it does. */
  @Nullable Site site;

  /** The call sites that led to it, if they are not those of the frame that runs it. */
  @Nullable Trail trail;

  private StageLoop.@Nullable Cache loops;
  private boolean hasGivenSeveral;

  /** Handles a value of the input. */
  public abstract Object accept(Proc p, Object value);

  /** Is {@link #accept}, for a stage that can do without the box. */
  public Object acceptLong(Proc p, long value) {
    return accept(p, value);
  }

  /** Is {@link #accept}, for a stage that can do without the box. */
  public Object acceptDouble(Proc p, double value) {
    return accept(p, value);
  }

  /** Returns what to output after the last value of the input. */
  protected Object result(Proc p) {
    return Status.OK;
  }

  /** Tells whether this stage can read without writing, and so must check its output as it goes. */
  protected boolean skips() {
    return false;
  }

  /**
   * Returns for how many of the latest values it has yet to give anything, or {@link InHand#ALL}.
   */
  protected int keeps() {
    return 0;
  }

  /** Tells whether the end of input is an interruption, as it is for {@code get}. */
  protected boolean unwindsAtEnd() {
    return false;
  }

  /** Takes no more values. What it gives for the current one is still passed on. */
  protected final void end(Status status) {
    ending = status;
  }

  public final boolean hasEnded() {
    return ending != null;
  }

  /** Says which stage of a pipeline this is, and what led there. */
  public final void placeAt(@Nullable Site stage, Trail led) {
    site = stage;
    trail = led;
  }

  /** Says where compiled loops that end in this stage are kept. */
  public final void keepLoopsIn(StageLoop.Cache cache) {
    loops = cache;
  }

  public final StageLoop.@Nullable Cache loops() {
    return loops;
  }

  /** Returns the values that it has yet to pass on, if it has any. */
  public final @Nullable Generator backlog() {
    return backlog;
  }

  /** Tells whether it has given several values, or a generator, for one of its input. */
  public final boolean hasGivenSeveral() {
    return hasGivenSeveral;
  }

  /** Returns a frame that runs this stage alone. */
  public final Frame asFrame() {
    return new StageRun(new Stage[] {this}, false);
  }

  @Override
  public final void resume(Proc p) {
    p.push(asFrame());
  }

  /** Ends the stage because its input has ended. */
  final void finish(Proc p) {
    Object result = result(p);
    ending = result instanceof Status status ? status : Status.OK;
    if (result instanceof Many || result instanceof Generator) {
      backlog = Generator.of(result);
    } else if (!(result instanceof Status)) {
      held = result;
    }
  }

  /** Keeps what it has given for a value, to pass it on later. */
  public final void keepOutput(Object result) {
    if (isOneValue(result)) {
      held = result;
    } else if (!(result instanceof Status)) {
      hasGivenSeveral = true;
      backlog = Generator.of(result);
    }
  }

  /** Returns the next value that it has to pass on, or {@link Channel#END}. */
  public final Object takeOutput(Proc p) {
    Object value = held;
    if (value != null) {
      held = null;
      return value;
    }
    value = backlog == null ? null : backlog.next(p);
    if (value == null) {
      backlog = null;
      return Channel.END;
    }
    p.countStep();
    return value;
  }

  static boolean isOneValue(Object result) {
    return !(result instanceof Status || result instanceof Many || result instanceof Generator);
  }

  /** Tells whether it has values, or its end, to pass on. */
  final boolean hasOutput() {
    return held != null || backlog != null || ending != null;
  }

  /** Counts a setback, and tells whether they have been so few that fusing again is worth a try. */
  final boolean isSeldomTroubled() {
    return setbacks < MOST_SETBACKS && ++setbacks < MOST_SETBACKS;
  }

  /** Tells whether nothing that a script could see is lost if it stops when its reader has. */
  final boolean stopsQuietly() {
    return hasOutput() || skips();
  }
}
