package dev.magritte.interpreter;

import dev.magritte.common.Source;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.scope.Variables;
import java.util.Map;

/**
 * A compiled file. It belongs to no realm, and any number of threads may run it.
 *
 * @param commandNames how many names its commands look up as barewords
 * @param spellings by identity, the number literals that print otherwise than they were typed
 */
public record Program(
    Source source, FunctionCode topLevel, int commandNames, Map<Object, String> spellings) {

  /** Returns a frame that runs the file and puts its top-level variables in {@code file}. */
  public Frame frame(Realm realm, Variables file) {
    return new Callee(closure(realm, file)).asFrame(Callee.NO_ARGUMENTS);
  }

  /** Returns the top level as a function, which puts its variables in {@code file}. */
  public Closure closure(Realm realm, Variables file) {
    return new Closure(topLevel, Closure.NO_CELLS, new Unit(this, realm, file));
  }
}
