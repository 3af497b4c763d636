package dev.magritte.system.io;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Status;
import java.util.List;

/** Outputs the values of a file, or of a program's standard error. */
public final class ValueOutput extends Frame {
  private final WaitList waiters;
  private final ReadAhead values;
  private final String waiting;
  private final boolean endsByItself;
  private boolean isFromInput;

  public ValueOutput(Proc p, ByteSource file, Decoding decoding) {
    this(p, file, decoding, "to read from file " + FileErrors.quote(file.name()), true);
  }

  /** Takes the last two arguments of {@link WaitList#awaitWhileWanted}. */
  public ValueOutput(
      Proc p, ByteSource file, Decoding decoding, String waiting, boolean endsByItself) {
    waiters = new WaitList(p.realm());
    values = new ReadAhead(p, file, decoding, waiters::wakeAllSoon);
    this.waiting = waiting;
    this.endsByItself = endsByItself;
  }

  /** Says that the bytes are the process's input, so that a stage left over is stopped. */
  public ValueOutput fromInput() {
    isFromInput = true;
    return this;
  }

  @Override
  protected void run(Proc p) {
    Object value;
    do {
      value = values.poll();
      if (value == null) {
        if (!isFromInput || p.in().mayRead(p)) {
          List<Channel> inputs = isFromInput ? List.of(p.in()) : List.of();
          waiters.awaitWhileWanted(p, waiting, endsByItself, inputs);
        }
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
