package dev.magritte.library.stream;

import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Callee;
import dev.magritte.value.Many;

/** {@code iter}: outputs a value and works out the next from it, until the output closes. */
final class Iterate extends Frame {
  private final Callee next;
  private final Object[] current;
  private boolean written;

  Iterate(Object next, Object start) {
    this.next = new Callee(next);
    this.current = new Object[] {start};
  }

  @Override
  protected void run(Proc p) {
    do {
      if (written) {
        written = false;
        next.capture(p, current, 0, current[0]);
      } else {
        written = true;
        p.write(Many.one(current[0], "the output of the command that 'iter' calls"));
      }
    } while (p.isAt(this) && p.step());
  }

  @Override
  protected void unwind(Proc p, Signal signal) {
    if (signal instanceof Signal.Closed closed && !closed.input()) {
      p.recover(Status.OK);
    }
    p.pop();
  }
}
