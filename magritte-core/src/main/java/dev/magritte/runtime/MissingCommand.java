package dev.magritte.runtime;

import dev.magritte.common.Location;
import dev.magritte.value.Crash;
import dev.magritte.value.Printer;
import org.jspecify.annotations.Nullable;

/** The last resort for a command's name that no variable has. */
public final class MissingCommand {
  private MissingCommand() {}

  /** Returns the program of that name, or crashes at {@code at}. */
  public static Object resolve(Proc p, String name, @Nullable Location at) {
    Command program = p.realm().host().outside().program(p, name);
    if (program != null) {
      return program;
    }
    String shown = name.length() > 80 ? Printer.brief(name) : "'" + name + "'";
    String reason = "no command named " + shown + Names.suggestion(p, name);
    throw at == null ? new Crash(reason) : new PlacedCrash(reason, at);
  }
}
