package dev.magritte.runtime.call;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Suspension;

/**
 * A command whose body uses the process's channels or stack. A call of it always suspends, so the
 * body runs with its callers' frames in place.
 */
public final class Procedure extends AbstractCommand {
  /** Leaves the command's status on the process, or pushes a frame that will. */
  public interface Body {
    void start(Proc p, Object[] args);
  }

  private final Body body;

  public Procedure(Usage usage, Body body) {
    super(usage);
    this.body = body;
  }

  public Procedure(String name, int least, int most, Body body) {
    this(new Usage(name, least, most), body);
  }

  /** Returns a procedure whose body returns its result, as a primitive's does. */
  public static Procedure returning(String name, int least, int most, Primitive.Variadic body) {
    return new Procedure(name, least, most, (p, args) -> p.finish(body.apply(p, args)));
  }

  @Override
  public Object callAll(Proc p, long state, Object[] args) {
    usage().check(args.length);
    return new Suspension() {
      @Override
      public void resume(Proc running) {
        body.start(running, args);
      }
    };
  }
}
