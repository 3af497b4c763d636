package dev.magritte.library.stream;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.stage.CallingStage;

/** Outputs what a command outputs for each value. */
public final class Each extends CallingStage {
  public Each(Callee command) {
    super(command, Use.OUTPUT);
  }

  @Override
  public Object accept(Proc p, Object value, Object output) {
    return output;
  }
}
