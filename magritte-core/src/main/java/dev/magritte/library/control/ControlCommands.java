package dev.magritte.library.control;

import static dev.magritte.runtime.call.Command.ANY;

import dev.magritte.library.support.Options;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Catalog;
import dev.magritte.runtime.call.Primitive;
import dev.magritte.runtime.call.Procedure;
import dev.magritte.runtime.call.Usage;
import dev.magritte.value.Crash;
import dev.magritte.value.Nil;
import dev.magritte.value.Numbers;
import dev.magritte.value.Printer;
import dev.magritte.value.Values;
import org.jspecify.annotations.Nullable;

/** Commands that call, loop, crash, recover and exit. */
public final class ControlCommands {
  private ControlCommands() {}

  public static @Nullable Object find(String name, Catalog library) {
    return switch (name) {
      case "true" -> true;
      case "false" -> false;
      case "nil" -> Nil.NIL;
      case "not", "bool", "into" -> Prelude.compile(Usage.ofCaller(name, 0), library);
      case "times" -> Prelude.compile(Usage.ofCaller(name, 1), library);
      case "while", "until" ->
          Prelude.compile(new Usage(name, 2, 2, Usage.Calls.functions(0, 2)), library);
      case "exec" -> new CallingCommand(Usage.ofCaller(name, 0), null);
      case "crash" -> Primitive.variadic(name, 0, ANY, ControlCommands::crash);
      case "throw" -> Primitive.unary(name, ControlCommands::raise);
      case "try" -> new CallingCommand(Usage.ofCaller(name, 0), args -> new Rescue.Try());
      case "catch" ->
          new CallingCommand(
              new Usage(name, 2, ANY, Usage.Calls.functions(0, 1).andThenCommand()),
              args -> new Rescue.Catch(args[0]));
      case "retry" -> retry(Usage.ofCaller(name, 1).withOptions(Backoff.OPTIONS));
      case "exit" -> new Procedure(name, 0, 1, ControlCommands::exit);
      default -> null;
    };
  }

  private static Primitive retry(Usage usage) {
    return Primitive.of(
        usage,
        (p, args) -> {
          Options options = new Options(p, usage, args);
          return new Rescue.Retry(options.rest(2, ANY, "N CMD…").toArray(), new Backoff(options));
        });
  }

  private static Object crash(Proc p, Object[] args) {
    throw ScriptCrash.of(p, args);
  }

  private static Object raise(Proc p, Object exception) {
    if (exception instanceof Throwable thrown) {
      throw ScriptCrash.causedBy(thrown);
    }
    throw new Crash(
        Values.expected("a Java exception", exception).reason() + "; for a message, use 'crash'");
  }

  private static void exit(Proc p, Object[] args) {
    long code = args.length == 0 ? 0 : Numbers.count(args[0]);
    if (code < 0 || code > 255) {
      throw new Crash("an exit code is from 0 to 255, not " + Printer.brief(args[0]));
    }
    p.evaluation().exit(p, (int) code);
  }
}
