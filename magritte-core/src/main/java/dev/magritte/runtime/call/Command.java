package dev.magritte.runtime.call;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.value.Opaque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A function: the script's, the library's or the host's, or a method of a Java object.
 *
 * <p>Every one is called in the same way, by the interpreter, by compiled code and by stages. A
 * call returns one of four things, which {@link Proc#finish} knows what to do with:
 *
 * <ul>
 *   <li>a value, which is the command's output, and it has succeeded;
 *   <li>a {@link Many}, for several values or none;
 *   <li>a {@link Status}, and there is no output;
 *   <li>a {@link Suspension}, if it has to wait, run frames or look at its caller's.
 * </ul>
 *
 * <p>The caller's frames may not be on the process's stack during the call; the {@link CallState}
 * says what is known of them. They are there when a suspension is resumed.
 */
public interface Command extends Opaque {
  /** As a command's most arguments: there is no most. */
  int ANY = Integer.MAX_VALUE;

  /** The most arguments that are passed without an array. */
  int MOST_SEPARATE = 3;

  Usage usage();

  /** Calls the command. It must not change {@code args}, though it may keep them. */
  Object callAll(Proc p, long state, Object[] args);

  default Object call(Proc p, long state) {
    return callAll(p, state, Callee.NO_ARGUMENTS);
  }

  default Object call(Proc p, long state, Object a) {
    return callAll(p, state, new Object[] {a});
  }

  default Object call(Proc p, long state, Object a, Object b) {
    return callAll(p, state, new Object[] {a, b});
  }

  default Object call(Proc p, long state, Object a, Object b, Object c) {
    return callAll(p, state, new Object[] {a, b, c});
  }

  /** Tells whether it belongs to the library or an engine, so that compiled code may keep it. */
  default boolean isLasting() {
    return false;
  }

  /** Returns a faster way to call it with such arguments, or null if it has none. */
  default @Nullable DirectCall direct(Realm realm, List<DirectCall.Argument> arguments) {
    return null;
  }

  default String name() {
    return usage().name();
  }

  @Override
  default String typeName() {
    return "function";
  }

  @Override
  default String label() {
    return "<func:" + name() + ">";
  }
}
