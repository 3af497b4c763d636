package dev.magritte.runtime;

import dev.magritte.value.Many;

/** Writes the values of a command that has given several. */
final class ManyOutput extends Frame {
  private final Object[] values;
  private final boolean isCounted;
  private int written;

  ManyOutput(Many many) {
    this.values = Many.all(many);
    this.isCounted = many.isCounted();
  }

  @Override
  protected void run(Proc p) {
    while (written < values.length) {
      boolean mayGoOn = isCounted || p.step();
      if (!p.write(values[written++]) || !mayGoOn) {
        return;
      }
    }
    p.leave(Status.OK);
  }

  @Override
  protected boolean costsStep() {
    return false;
  }
}
