package dev.magritte.library.system;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Primitive;
import dev.magritte.runtime.call.Procedure;
import dev.magritte.system.grants.Grants;
import dev.magritte.system.grants.Workspace;
import dev.magritte.system.io.OsText;
import org.jspecify.annotations.Nullable;

/** Commands on programs, HTTP, the working folder and the environment. */
public final class SystemCommands {
  private SystemCommands() {}

  public static @Nullable Object find(String name) {
    return switch (name) {
      case "cd" -> Procedure.returning(name, 0, 1, SystemCommands::cd);
      case "pwd" -> Primitive.variadic(name, 0, 0, (p, args) -> Workspace.of(p).showFolder());
      case "getenv" -> Procedure.returning(name, 1, 1, (p, args) -> getenv(p, args[0]));
      case "run" -> new Procedure(Run.USAGE, Run::start);
      case "http-request" -> new Procedure(Http.USAGE, Http::request);
      default -> null;
    };
  }

  private static Object cd(Proc p, Object[] args) {
    Workspace.of(p).changeFolder(args.length == 0 ? home(p) : OsText.name(p, args[0]));
    return Status.OK;
  }

  private static String home(Proc p) {
    String home = Grants.variable(p, "HOME");
    return home == null || home.isEmpty() ? System.getProperty("user.home") : home;
  }

  private static Object getenv(Proc p, Object name) {
    String value = Grants.variable(p, OsText.name(p, name));
    return value == null ? Status.FAILED : value;
  }
}
