package dev.magritte.library.control;

import dev.magritte.runtime.Proc;
import dev.magritte.value.Crash;
import dev.magritte.value.HoldsValues;
import dev.magritte.value.Nil;
import dev.magritte.value.Vector;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What {@code crash} and {@code throw} raise: a message, and the value that it was made from. */
final class ScriptCrash extends Crash implements HoldsValues {
  private static final long serialVersionUID = 1;

  private final transient Object value;

  private ScriptCrash(String message, Object value, @Nullable Throwable cause) {
    super(message, cause);
    this.value = value;
  }

  static ScriptCrash of(Proc p, Object[] args) {
    if (args.length == 0) {
      return new ScriptCrash("the script crashed", Nil.NIL, null);
    }
    Object value = args.length == 1 ? args[0] : Vector.of(args);
    return new ScriptCrash(ConsoleCommands.line(p, args), value, null);
  }

  static ScriptCrash causedBy(Throwable thrown) {
    return new ScriptCrash("the script threw " + thrown, thrown, thrown);
  }

  @Override
  public Object withValues(UnaryOperator<Object> replace) {
    return new ScriptCrash(reason(), replace.apply(value), getCause());
  }

  Object value() {
    return value;
  }
}
