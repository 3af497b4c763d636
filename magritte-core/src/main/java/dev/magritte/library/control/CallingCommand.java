package dev.magritte.library.control;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.Suspension;
import dev.magritte.runtime.call.AbstractCommand;
import dev.magritte.runtime.call.CallState;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.call.Usage;
import dev.magritte.runtime.stage.Gathering;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * {@code exec}, {@code try} and {@code catch}. The command is called on the Java stack. A {@link
 * Rescue} is put under it only if it crashes, suspends, or has output whose write could crash.
 */
final class CallingCommand extends AbstractCommand {
  private final @Nullable Function<Object[], Rescue> rescue;

  /** {@code rescue} takes all the arguments, and is null if crashes are to pass. */
  CallingCommand(Usage usage, @Nullable Function<Object[], Rescue> rescue) {
    super(usage);
    this.rescue = rescue;
  }

  @Override
  public boolean isLasting() {
    return true;
  }

  @Override
  public Object callAll(Proc p, long state, Object[] args) {
    usage().check(args.length);
    if (rescue == null) {
      return call(p, state, args);
    }
    p.countStep();
    boolean isFused = !CallState.writesToOutput(state);
    boolean mayReturn = CallState.isCaptured(state) || (isFused && p.downstream().hasLaterStage());
    Object result;
    try {
      result =
          isFused && !mayReturn
              ? Gathering.refused(p, state, own -> call(p, own, args))
              : call(p, state, args);
    } catch (RuntimeException thrown) {
      result = Suspension.throwing(thrown);
    }
    boolean hasEnded =
        result instanceof Status status
            ? !status.mustBeTested()
            : mayReturn && !(result instanceof Suspension);
    return hasEnded ? result : Suspension.before(result, it -> it.push(rescue.apply(args)));
  }

  private Object call(Proc p, long state, Object[] args) {
    int from = usage().calls().commandFrom();
    Object[] rest = Arrays.copyOfRange(args, from + 1, args.length);
    return CallState.hasRoom(state, 1)
        ? Callee.invoke(p, CallState.withRoomOf(state, state), args[from], rest)
        : Callee.later(args[from], rest);
  }
}
