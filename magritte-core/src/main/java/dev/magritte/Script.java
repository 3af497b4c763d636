package dev.magritte;

import dev.magritte.common.MagritteException;
import dev.magritte.common.Source;
import dev.magritte.interpreter.Program;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Realm;

/** A compiled script. It is immutable, and any number of threads may run it at once. */
public final class Script {
  private final Engine engine;
  private final Program program;

  Script(Engine engine, Program program, boolean callsMain) {
    this.engine = engine;
    this.program = program;
  }

  /** Returns what this was compiled from. */
  public Source source() {
    return program.source();
  }

  /**
   * Runs the script on this thread, in a context of its own.
   *
   * @throws MagritteException if it does not run to its end
   */
  public Result run() {
    Realm realm = engine.contextBuilder().realm(false);
    return new Result(realm.evaluate(frame(realm)));
  }

  Frame frame(Realm realm) {
    return program.frame(realm, realm.variables());
  }
}
