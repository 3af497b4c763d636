package dev.magritte.library.data;

import dev.magritte.diagnostics.Spelling;
import dev.magritte.interpreter.Closure;
import dev.magritte.interpreter.instruction.AssignmentListeners;
import dev.magritte.interpreter.instruction.Captures;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.Primitive;
import dev.magritte.value.Cell;
import dev.magritte.value.Crash;
import dev.magritte.value.Environment;
import dev.magritte.value.Environments;
import dev.magritte.value.Numbers;
import dev.magritte.value.Printer;
import dev.magritte.value.Values;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Commands on the variables of environments and functions. */
public final class ObjectCommands {
  private ObjectCommands() {}

  public static @Nullable Object find(String name) {
    return switch (name) {
      case "watch" -> Primitive.variadic(name, 3, 3, (p, args) -> watch(p, args));
      case "with-variables" ->
          Primitive.variadic(name, 1, Command.ANY, (p, args) -> withVariables(args));
      default -> null;
    };
  }

  private static Object watch(Proc p, Object[] args) {
    if (!(args[0] instanceof String || Numbers.is(args[0]))) {
      throw Values.expected("a key", args[0]);
    }
    if (!Callee.isCallable(p.realm(), args[1])) {
      throw Values.expected("a function", args[1]);
    }
    String key = Printer.print(args[0], p.limits());
    Cell variable = Environments.cell(args[2], key);
    if (variable == null) {
      String hint = Spelling.suggestion(key, Environments.keysToShow(args[2]));
      throw new Crash("no key '" + key + "' to watch in " + Printer.brief(args[2]) + hint);
    }
    if (!AssignmentListeners.add(variable, args[1])) {
      throw new Crash("cannot watch '" + key + "': the host keeps it, and can change it unseen");
    }
    return Status.OK;
  }

  private static Object withVariables(Object[] args) {
    Map<String, Cell> variables = new HashMap<>();
    for (int i = 1; i < args.length; i++) {
      for (String key : Environments.keys(args[i])) {
        Cell variable = Environments.cell(args[i], key);
        if (variable != null) {
          variables.put(key, variable);
        }
      }
    }
    if (args[0] instanceof Closure closure && !closure.code().isLibrary()) {
      return Captures.replace(closure, variables);
    }
    if (!(args[0] instanceof Environment original)) {
      throw Values.expected("a script's function or environment", args[0]);
    }
    Environment copy = new Environment();
    for (String key : original.ownKeys()) {
      copy.define(key, Objects.requireNonNull(variables.getOrDefault(key, original.cell(key))));
    }
    for (Object parent : original.parents()) {
      copy.addParent(parent);
    }
    return Values.isFromOutside(original) ? copy.markParsed() : copy;
  }
}
