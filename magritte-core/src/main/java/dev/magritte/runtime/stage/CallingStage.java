package dev.magritte.runtime.stage;

import dev.magritte.diagnostics.Advice;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Redirect;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.Suspension;
import dev.magritte.runtime.call.CallState;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.call.Warn;
import dev.magritte.runtime.channel.Capture;
import dev.magritte.runtime.channel.NullChannel;
import dev.magritte.runtime.thread.OutOfLine;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A stage that calls a command with each value. The {@link StageRun} makes the call. */
public abstract class CallingStage extends Stage {
  /** What the stage wants of its command. */
  public enum Use {
    /** Its output, which is the stage's own. */
    OUTPUT,
    /** Its status. Any output is passed on first. */
    TEST,
    /** Its output, as a substitution would hold it. */
    VALUE,
    /** Nothing: its output is discarded. */
    EFFECT
  }

  final Callee command;
  final Use use;

  /** The value whose call is suspended, if one is. */
  @Nullable Object current;

  /** What that call returned, until it is resumed. */
  @Nullable Object unfinished;

  /** Where the output of that call goes, for {@link Use#VALUE}. */
  Object @Nullable [] answer;

  private @Nullable Class<?> valueClass;

  protected CallingStage(Callee command, Use use) {
    this.command = command;
    this.use = use;
  }

  /** Handles a value and what the command gave for it, which depends on the {@link Use}. */
  public abstract Object accept(Proc p, Object value, Object result);

  /** Handles a value for which the command is not {@linkplain #isCalling called}. */
  @Override
  public Object accept(Proc p, Object value) {
    return value;
  }

  /** Tells whether the command is to be called for the next value. */
  public boolean isCalling() {
    return true;
  }

  /** Returns an argument that goes before the value, as a fold's total does; or null for none. */
  public @Nullable Object carried() {
    return null;
  }

  /** Tells whether its command has been called, and has not ended. */
  public final boolean isBusy() {
    return current != null;
  }

  public final Callee command() {
    return command;
  }

  public final Use use() {
    return use;
  }

  /** Returns the class of all the values so far, {@code Object} if they differ, or null. */
  public final @Nullable Class<?> valueClass() {
    return valueClass;
  }

  /** Returns what to add to the state of its calls, given whether it is fused with others. */
  public final long flags(boolean isFused) {
    if (use == Use.VALUE || use == Use.EFFECT) {
      return CallState.CAPTURED;
    }
    return CallState.RETURNS_LAST | (isFused ? CallState.FUSED : 0);
  }

  /** Calls the command, with a state that has the {@link #flags}. */
  public final Object invoke(Proc p, long state, Object value) {
    return OutOfLine.apply(new Invocation(p, state, value), this);
  }

  private record Invocation(Proc p, long state, Object value)
      implements Function<CallingStage, Object> {
    @Override
    public Object apply(CallingStage stage) {
      return stage.call(p, state, value);
    }
  }

  Object call(Proc p, long state, Object value) {
    if (valueClass != value.getClass()) {
      valueClass = valueClass == null ? value.getClass() : Object.class;
    }
    Object carried = carried();
    return carried == null ? command.call(p, state, value) : command.call(p, state, carried, value);
  }

  /** Handles what a call has returned; or returns null, and is {@link #isBusy}. */
  public final @Nullable Object handle(Proc p, Object value, Object result, Use itsUse) {
    if (itsUse == Use.TEST ? !(result instanceof Status) : result instanceof Suspension) {
      if (itsUse == Use.OUTPUT && ((Suspension) result).reduced() instanceof Generator values) {
        return accept(p, value, values);
      }
      current = value;
      unfinished = result;
      return null;
    }
    return accept(p, value, itsUse == Use.VALUE ? Capture.of(result) : result);
  }

  /** Takes the next step of a suspended call. It returns null until it has handled the result. */
  final @Nullable Object proceed(Proc p) {
    Object result = unfinished;
    if (result != null) {
      unfinished = null;
      if (use == Use.TEST && result instanceof Boolean) {
        Warn.now(p, Advice.TEST_OUTPUTS);
      } else if (use == Use.VALUE) {
        answer = answer != null ? answer : new Object[1];
        Capture.enter(p, answer, 0);
      } else if (use == Use.EFFECT) {
        Redirect.enter(p, null, NullChannel.of(p.realm()));
      }
      p.finish(result);
      return null;
    }
    Object value = Objects.requireNonNull(current);
    current = null;
    if (use == Use.VALUE) {
      return accept(p, value, Objects.requireNonNull(answer)[0]);
    } else if (use == Use.TEST) {
      return accept(p, value, Status.of(p.testStatus()));
    }
    return p.discardStatus() ? accept(p, value, Status.OK) : null;
  }
}
