package dev.magritte.library;

import dev.magritte.runtime.Callee;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Stage;
import dev.magritte.value.Nil;
import org.jspecify.annotations.Nullable;

/** A stage that tests each value with a command. */
abstract class Sieve extends Stage {
  private final Callee test;
  private Object current = Nil.NIL;

  Sieve(Object[] command) {
    test = new Callee(command, 0);
  }

  /** Acts on a test's result, as {@link #accept} may. */
  abstract void tested(Proc p, Object value, boolean held);

  @Override
  protected void accept(Proc p, Object value) {
    finishCall(p, startTest(p, value));
  }

  /** Starts the test. What this returns must go to {@link #finishCall}. */
  final @Nullable Object startTest(Proc p, Object value) {
    current = value;
    return startCall(p, test, value);
  }

  @Override
  protected final void resume(Proc p) {
    tested(p, current, p.testStatus());
  }
}
