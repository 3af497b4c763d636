package dev.magritte.library;

import static dev.magritte.runtime.Command.ANY;

import dev.magritte.runtime.Builtin;
import dev.magritte.runtime.Callee;
import dev.magritte.runtime.Caller;
import dev.magritte.runtime.Primitive;
import dev.magritte.runtime.Proc;
import dev.magritte.value.Crash;
import dev.magritte.value.Nil;
import dev.magritte.value.Numbers;
import dev.magritte.value.Printer;

/** Commands that call, crash, recover and exit. */
final class ControlCommands {
  static final String NAMES = "true false nil exec crash try catch retry exit";

  private ControlCommands() {}

  static Object make(String name) {
    return switch (name) {
      case "true" -> true;
      case "false" -> false;
      case "nil" -> Nil.NIL;
      case "exec" -> new Builtin(name, 1, ANY, (p, args) -> new Callee(args, 0).call(p));
      case "crash" -> Primitive.variadic(name, 0, ANY, ControlCommands::crash);
      case "try" -> new Builtin(name, 1, ANY, (p, args) -> new Rescue.Try(args).start(p));
      case "catch" -> new Builtin(name, 2, ANY, (p, args) -> new Rescue.Catch(args).start(p));
      case "retry" -> new Builtin(name, 2, ANY, (p, args) -> new Rescue.Retry(args).start(p));
      case "exit" -> new Builtin(name, 0, 1, ControlCommands::exit);
      default -> throw Library.unknown(name);
    };
  }

  private static Object crash(Caller p, Object[] args) {
    throw ScriptCrash.of(p.process(), args);
  }

  private static void exit(Proc p, Object[] args) {
    long code = args.length == 0 ? 0 : Numbers.count(args[0]);
    if (code < 0 || code > 255) {
      throw new Crash("an exit code is from 0 to 255, not " + Printer.brief(args[0]));
    }
    p.evaluation().exit(p, (int) code);
  }
}
