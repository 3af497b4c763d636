package dev.magritte.library;

import dev.magritte.runtime.Callee;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Stage;

/** {@code each}: calls a command with every value of the input. */
class Each extends Stage {
  private final Callee command;

  Each(Callee command) {
    this.command = command;
  }

  @Override
  protected void accept(Proc p, Object value) {
    await();
    command.callWith(p, value);
    if (hasReturned(p)) {
      resume(p);
    }
  }

  @Override
  protected void resume(Proc p) {
    p.discardStatus();
  }
}
