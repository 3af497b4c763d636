package dev.magritte.runtime.call;

import com.google.common.collect.ObjectArrays;
import dev.magritte.common.Location;
import dev.magritte.diagnostics.Advice;
import dev.magritte.runtime.Proc;
import dev.magritte.value.Crash;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Printer;
import org.jspecify.annotations.Nullable;

/** The last resort for a command's name that no variable has. */
public final class MissingCommand {
  private MissingCommand() {}

  /**
   * Returns the program of that name, else the context's or the host's data if {@code mayBeData},
   * else what calls {@code on-missing}; or crashes.
   */
  public static Object resolve(Proc p, String name, boolean mayBeData, @Nullable Location at) {
    Crash refusal = null;
    Object found = null;
    try {
      found = Provider.of(p.realm()).system().program(p, name);
    } catch (OverLimit limit) {
      throw limit;
    } catch (Crash refused) {
      refusal = refused;
    }
    found = found == null && mayBeData ? Names.data(p, name) : found;
    found = found == null ? answer(p, name) : found;
    if (found != null) {
      return found;
    } else if (refusal != null) {
      throw refusal;
    }
    String shown = name.length() > 80 ? Printer.brief(name) : "'" + name + "'";
    throw new Crash("no command named " + shown + hint(p, name), at, null);
  }

  private static String hint(Proc p, String name) {
    Location line = p.location();
    // A name that has a variable comes here only if that variable's own value starts with it.
    return Provider.of(p.realm()).find(name) != null
        ? "; the variable of that name refers to itself, and [%" + name + " …] keeps the command"
        : Advice.onCalledWord(name, Names.suggestion(p, name), line == null ? "" : line.text());
  }

  private static @Nullable Command answer(Proc p, String name) {
    Object hook = Hook.MISSING.find(p);
    if (hook == null) {
      return null;
    }
    return new Procedure(
        name,
        0,
        Command.ANY,
        (caller, args) ->
            caller.push(Hook.MISSING.call(caller, hook, ObjectArrays.concat(name, args))));
  }
}
