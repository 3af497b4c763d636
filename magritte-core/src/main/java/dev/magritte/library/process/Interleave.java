package dev.magritte.library.process;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Callee;
import dev.magritte.value.Work;

/** {@code interleave}: runs its commands side by side, with its own input and output. */
final class Interleave extends Branching {
  private final Object[] commands;

  Interleave(Workers workers, Object[] commands) {
    super(workers);
    this.commands = commands;
  }

  @Override
  protected void start(Proc p) {
    for (int i = 0; i < commands.length; i++) {
      Work.round(i);
      startBranch(p, new Callee(commands[i]), p.in(), p.out());
    }
  }
}
