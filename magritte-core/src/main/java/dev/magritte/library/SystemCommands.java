package dev.magritte.library;

import dev.magritte.runtime.Builtin;
import dev.magritte.runtime.Command;
import dev.magritte.runtime.Primitive;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.system.Grants;
import dev.magritte.system.Programs;
import dev.magritte.system.Words;
import dev.magritte.system.Workspace;

/** Commands on programs, modules, the working folder and the environment. */
final class SystemCommands {
  static final String NAMES = "cd pwd getenv run import";

  private SystemCommands() {}

  static Object make(String name) {
    return switch (name) {
      case "cd" -> Primitive.variadic(name, 0, 1, (p, args) -> cd(p.process(), args));
      case "pwd" ->
          Primitive.variadic(name, 0, 0, (p, args) -> Workspace.of(p.process()).showFolder());
      case "getenv" -> Primitive.unary(name, (p, variable) -> getenv(p.process(), variable));
      case "run" -> new Builtin(name, 1, Command.ANY, Programs::run);
      case "import" -> new Builtin(name, 1, 1, Import::start);
      default -> throw Library.unknown(name);
    };
  }

  private static Object cd(Proc p, Object[] args) {
    Workspace.of(p).changeFolder(args.length == 0 ? home(p) : Words.name(p, args[0]));
    return Status.OK;
  }

  private static String home(Proc p) {
    String home = Grants.variable(p, "HOME");
    return home == null || home.isEmpty() ? System.getProperty("user.home") : home;
  }

  private static Object getenv(Proc p, Object name) {
    String value = Grants.variable(p, Words.name(p, name));
    return value == null ? Status.FAILED : value;
  }
}
