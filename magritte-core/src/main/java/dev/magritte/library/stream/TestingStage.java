package dev.magritte.library.stream;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.stage.CallingStage;

/** A stage that tests each value with a command. */
abstract class TestingStage extends CallingStage {
  TestingStage(Object[] command) {
    super(new Callee(command, 0), Use.TEST);
  }

  /** Returns what to pass on for a value, given whether its test held. */
  abstract Object tested(Object value, boolean held);

  @Override
  public final Object accept(Proc p, Object value, Object status) {
    return tested(value, ((Status) status).isSuccess());
  }
}
