package dev.magritte.library.process;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.stage.Relay;
import org.jspecify.annotations.Nullable;

/** A stage that runs each of some commands in a process, and fails as soon as one of them does. */
abstract class Branching extends Relay {
  private final Workers workers;
  private @Nullable Signal failure;

  Branching(Workers workers) {
    this.workers = workers;
  }

  final void startBranch(Proc p, Callee command, Channel in, Channel out) {
    Channel input = p.in();
    workers.start(
        p,
        command.asFrame(),
        in,
        out,
        (branch, why) -> {
          // A crash upstream must reach each branch in its turn, so it stops none of the others.
          boolean isUpstream = hasInputEnded() && why == input.failure();
          if (failure == null && !isUpstream && !(why instanceof Signal.Closed)) {
            failure = why;
          }
          nudge();
        });
  }

  /** As {@link #isDone}, given that no branch has failed. */
  boolean isOver(Proc p) {
    return workers.isEmpty();
  }

  @Override
  protected final boolean isDone(Proc p) {
    if (failure != null) {
      p.reraise(failure);
    }
    return failure == null && isOver(p);
  }
}
