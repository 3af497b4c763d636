package dev.magritte.runtime;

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
    p.out = capture.collector;
  }

  /** Returns what a substitution holds after a primitive has given {@code result}. */
  public static Object of(Object result) {
    return result instanceof Status ? Many.NONE : result;
  }

  /** Returns the output of {@code p} outside the substitution that it is in, if it is in one. */
  public static Channel outerOutput(Proc p) {
    return p.out instanceof Collector inner ? inner.outer : p.out;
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
    if (p.awaitClose(collector)) {
      results[index] = collector.result();
      leave(p);
    }
  }

  @Override
  protected void unwind(Proc p, Signal signal) {
    collector.close();
    leave(p);
  }

  private void leave(Proc p) {
    p.out = collector.outer;
    p.pop();
  }
}
