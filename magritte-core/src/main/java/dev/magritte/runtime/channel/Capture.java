package dev.magritte.runtime.channel;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.Suspension;
import dev.magritte.value.Many;

/**
 * Collects what the frames above it output, waits for every other writer, and stores the result: a
 * value or a {@link Many}.
 */
public final class Capture extends Frame {
  private final Collector collector;
  private final Object[] results;
  private final int index;
  private boolean registered = true;

  private Capture(Proc p, Object[] results, int index) {
    this.collector = new Collector(p);
    this.results = results;
    this.index = index;
  }

  /** Captures into {@code results[index]} the output of what {@code p} starts next. */
  public static void enter(Proc p, Object[] results, int index) {
    Capture capture = new Capture(p, results, index);
    p.push(capture);
    capture.collector.addWriter();
    p.connect(p.in(), capture.collector);
  }

  /** Ends a call that is a substitution. Its output will be in {@code results[index]}. */
  public static void finish(Proc p, Object result, Object[] results, int index) {
    if (result instanceof Suspension rest) {
      enter(p, results, index);
      rest.resume(p);
    } else {
      results[index] = of(result);
    }
  }

  /** Returns what a substitution holds after a call has ended with {@code result}. */
  public static Object of(Object result) {
    return result instanceof Status ? Many.NONE : result;
  }

  /** Returns the output of {@code p} outside the substitution that it is in, if it is in one. */
  public static Channel outerOutput(Proc p) {
    return p.out() instanceof Collector inner ? inner.outer : p.out();
  }

  @Override
  protected void run(Proc p) {
    if (registered) {
      if (!p.discardStatus()) {
        return;
      }
      registered = false;
      collector.removeWriter(p, null);
    }
    if (collector.awaitClose(p)) {
      results[index] = collector.result();
      leave(p);
    }
  }

  @Override
  protected void unwind(Proc p, Signal signal) {
    collector.close();
    leave(p);
  }

  @Override
  protected boolean costsStep() {
    return false;
  }

  private void leave(Proc p) {
    p.connect(p.in(), collector.outer);
    p.pop();
  }
}
