package dev.magritte.runtime.stage;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.call.Command;

/**
 * One call of a script's function at the start of a pipeline. As a stage it can be fused, and its
 * outputs then go straight through the later stages. If it reads or waits, the run splits.
 */
public final class SourceCall extends CallingStage {
  private final Object[] args;

  public SourceCall(Command function, Object[] args) {
    super(new Callee(function), Use.OUTPUT);
    this.args = args;
  }

  @Override
  Object call(Proc p, long state, Object value) {
    return command.callAll(p, state, args);
  }

  @Override
  public Object accept(Proc p, Object value, Object output) {
    end(Status.OK);
    return output;
  }
}
