package dev.magritte.jit;

import dev.magritte.interpreter.Closure;
import dev.magritte.interpreter.FunctionCode;
import dev.magritte.interpreter.Guesses;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.limit.Unmeasured;
import dev.magritte.runtime.stage.CallingStage;
import dev.magritte.runtime.thread.OutOfLine;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a compiled loop takes for granted of one stage's command. It holds for all the stage's
 * values, so it is checked once as the loop starts.
 *
 * @param inlined the code that the command must have, if the loop has a copy of it
 * @param leading for each argument before the value, the text that it must be, or null for any
 */
record StageGuess(@Nullable FunctionCode inlined, List<@Nullable String> leading, Guesses guesses)
    implements Unmeasured {
  /** Returns the stage's command, or null if it has yet to be worked out or does not fit. */
  @Nullable Object confirm(Proc p, CallingStage stage) {
    return OutOfLine.<Callee, @Nullable Object>apply(callee -> check(p, callee), stage.command());
  }

  @SuppressWarnings("ReferenceEquality") // Equal texts may stand for different keys of a map.
  private @Nullable Object check(Proc p, Callee callee) {
    Command command = callee.command();
    if (command == null) {
      return null;
    }
    Object[] given = callee.leading();
    boolean fits = given.length == leading.size();
    for (int i = 0; fits && i < given.length; i++) {
      fits = leading.get(i) == null || given[i] == leading.get(i);
    }
    if (inlined != null) {
      fits &=
          command instanceof Closure closure
              && closure.code() == inlined
              && closure.unit().admits(p.realm(), guesses);
    }
    if (!fits) {
      guesses.miss();
    }
    return fits ? command : null;
  }
}
