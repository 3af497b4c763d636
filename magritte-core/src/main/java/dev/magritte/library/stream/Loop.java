package dev.magritte.library.stream;

import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Callee;

/** {@code produce} and {@code consume}: calls a command until the output, or the input, closes. */
final class Loop extends Frame {
  private final Callee body;
  private final boolean input;
  private boolean started;
  private boolean wasClosed;

  Loop(Object[] command, boolean input) {
    this.body = new Callee(command, 0);
    this.input = input;
  }

  @Override
  protected void run(Proc p) {
    if (started && !p.discardStatus()) {
      return;
    }
    started = true;
    if (wasClosed) {
      // A whole round ran past a closed channel, so the command does not use it.
      if (!input || p.in().passEnd(p)) {
        p.leave(Status.OK);
      }
      return;
    }
    wasClosed = input ? p.in().isClosed() && p.in().isDrained() : p.out().isClosed();
    body.start(p);
  }

  @Override
  protected void unwind(Proc p, Signal signal) {
    if (signal instanceof Signal.Closed closed && closed.input() == input) {
      p.recover(Status.OK);
    }
    p.pop();
  }
}
