package dev.magritte.library.control;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.Suspension;
import dev.magritte.runtime.call.AbstractCommand;
import dev.magritte.runtime.call.CallState;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.call.Usage;
import java.util.Arrays;

/**
 * {@code try} and {@code catch}. The command is called on the Java stack, and a {@link Rescue} is
 * put under it only if it crashes, suspends or has output whose write could crash.
 */
final class Guarded extends AbstractCommand {
  private final int commandFrom;

  Guarded(Usage usage) {
    super(usage);
    this.commandFrom = usage.calls().commandFrom();
  }

  @Override
  public boolean isLasting() {
    return true;
  }

  @Override
  public Object callAll(Proc p, long state, Object[] args) {
    usage().check(args.length);
    p.countStep();
    boolean mayReturn = CallState.isCaptured(state) || goesToStage(p, state);
    Object result = attempt(p, mayReturn ? state : CallState.withoutDownstream(state), args);
    if (result instanceof Status status
        ? !status.mustBeTested()
        : mayReturn && !(result instanceof Suspension)) {
      return result;
    }
    return (commandFrom == 0 ? new Rescue.Try() : new Rescue.Catch(args[0])).under(result);
  }

  private static boolean goesToStage(Proc p, long state) {
    return !CallState.writesToOutput(state) && p.downstream().hasLaterStage();
  }

  private Object attempt(Proc p, long state, Object[] args) {
    Object head = args[commandFrom];
    Object[] rest = Arrays.copyOfRange(args, commandFrom + 1, args.length);
    try {
      return CallState.hasRoom(state, 1)
          ? Callee.invoke(p, CallState.withRoomOf(state, state), head, rest)
          : Callee.later(head, rest);
    } catch (RuntimeException thrown) {
      return Suspension.throwing(thrown);
    }
  }
}
