package dev.magritte.library;

import dev.magritte.interpreter.Captures;
import dev.magritte.interpreter.Closure;
import dev.magritte.interpreter.Watchers;
import dev.magritte.runtime.Callee;
import dev.magritte.runtime.Command;
import dev.magritte.runtime.Names;
import dev.magritte.runtime.Primitive;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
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

/** Commands on the variables of environments and functions. */
final class ObjectCommands {
  static final String NAMES = "watch with-variables";

  private ObjectCommands() {}

  static Object make(String name) {
    return switch (name) {
      case "watch" -> Primitive.variadic(name, 3, 3, (p, args) -> watch(p.process(), args));
      case "with-variables" ->
          Primitive.variadic(name, 1, Command.ANY, (p, args) -> withVariables(args));
      default -> throw Library.unknown(name);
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
      String hint = Names.suggestion(key, Environments.keys(args[2]));
      throw new Crash("no key '" + key + "' to watch in " + Printer.brief(args[2]) + hint);
    }
    if (!Watchers.add(variable, args[1])) {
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
    return copy;
  }
}
