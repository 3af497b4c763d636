package dev.magritte.runtime.stage;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Callee;

/** A stage that tests each value with a command, and passes it on or not. */
public abstract class TestingStage extends CallingStage {
  protected TestingStage(Object[] command) {
    super(new Callee(command, 0), Use.TEST);
  }

  /** Hears whether a value's test held, and tells whether the value is passed on. */
  public abstract boolean passes(boolean held);

  @Override
  public final Object accept(Proc p, Object value, Object status) {
    return passes(((Status) status).isSuccess()) ? value : NOTHING;
  }
}
