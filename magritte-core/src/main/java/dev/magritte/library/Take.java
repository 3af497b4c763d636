package dev.magritte.library;

import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;

/** {@code take} and {@code get}: passes on so many values, and unwinds if the input ends first. */
final class Take extends Frame {
  private long left;

  Take(long count) {
    left = count;
  }

  @Override
  protected void run(Proc p) {
    while (left > 0) {
      Object value = p.readOrUnwind();
      if (value == null) {
        return;
      }
      left--;
      if (!p.write(value) || (left > 0 && !p.step())) {
        return;
      }
    }
    p.leave(Status.OK);
  }
}
