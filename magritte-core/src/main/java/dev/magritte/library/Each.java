package dev.magritte.library;

import dev.magritte.runtime.Callee;
import dev.magritte.runtime.Many;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Stage;
import dev.magritte.runtime.Status;
import org.jspecify.annotations.Nullable;

/** {@code each}: calls a command with every value of the input. */
final class Each extends Stage {
  private final Callee command;

  Each(Callee command) {
    this.command = command;
  }

  @Override
  protected void accept(Proc p, Object value) {
    finishCall(p, startCall(p, command, value));
  }

  @Override
  protected @Nullable Object pass(Proc p, Object value) {
    Object result = startCall(p, command, value);
    if (result != null && !(result instanceof Status || result instanceof Many) && hasReturned(p)) {
      return result;
    }
    finishCall(p, result);
    return null;
  }

  @Override
  protected void resume(Proc p) {
    p.discardStatus();
  }
}
