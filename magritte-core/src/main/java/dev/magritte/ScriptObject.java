package dev.magritte;

import dev.magritte.common.MagritteException;
import dev.magritte.host.callback.ScriptMembers;
import dev.magritte.runtime.call.Outcome;
import dev.magritte.value.Values;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * A context's top level, or one value in a context, as Java calls it. Functions are looked up at
 * each call, by their own name or by the camelCase form of a kebab-case one. Thread-safe.
 */
public final class ScriptObject {
  private final ScriptMembers members;

  private ScriptObject(ScriptMembers members) {
    this.members = members;
  }

  /** Returns the object whose functions are the context's top-level ones, and not the library's. */
  public static ScriptObject topLevel(Context context) {
    return new ScriptObject(ScriptMembers.topLevel(context.realm()));
  }

  /** Returns the object for a script's environment or function, or for a host's object. */
  public static ScriptObject of(Context context, Object value) {
    return new ScriptObject(ScriptMembers.of(context.realm(), Values.fromJava(value)));
  }

  /** Tells whether there is such a function, or a method that the member policy allows. */
  public boolean has(String name) {
    return members.has(name);
  }

  /**
   * Calls a function or method on this thread, with no input.
   *
   * @throws NoSuchElementException unless the object {@link #has} it
   * @throws MagritteException if it does not run to its end
   */
  public Result call(String name, @Nullable Object... args) {
    Outcome outcome = members.call(name, args);
    if (outcome == null) {
      throw new NoSuchElementException("no function named '" + name + "' in " + members);
    }
    return new Result(outcome);
  }

  /**
   * Converts the object, as a host function's argument would be. An interface needs a function for
   * each of its abstract methods.
   *
   * @throws MagritteException if it does not fit the type
   */
  @SuppressWarnings({"unchecked", "NullAway"}) // It has been converted, and is not nil.
  public <T> T as(Class<T> type) {
    return (T) members.as(type);
  }

  @Override
  public String toString() {
    return members.toString();
  }
}
