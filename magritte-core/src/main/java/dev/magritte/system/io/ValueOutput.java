package dev.magritte.system.io;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Status;

/** Outputs the values of a file. */
public final class ValueOutput extends Frame {
  private final WaitList waiters;
  private final ReadAhead values;
  private final String waiting;

  public ValueOutput(Proc p, ByteSource file, Decoding decoding) {
    waiters = new WaitList(p.realm());
    values = new ReadAhead(p, file, decoding, waiters::wakeAllSoon);
    waiting = "to read from file " + FileErrors.quote(file.name());
  }

  @Override
  protected void run(Proc p) {
    Object value;
    do {
      value = values.poll();
      if (value == null) {
        waiters.awaitWhileWanted(p, waiting, true);
        return;
      } else if (value == Channel.END) {
        p.leave(Status.OK);
        return;
      }
    } while (p.write(value) && p.step());
  }

  @Override
  protected void unwind(Proc p, Signal signal) {
    values.close();
    p.pop();
  }
}
