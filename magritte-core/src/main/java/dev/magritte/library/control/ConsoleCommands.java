package dev.magritte.library.control;

import static dev.magritte.runtime.call.Command.ANY;

import dev.magritte.common.Location;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Primitive;
import dev.magritte.runtime.call.Procedure;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Printer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Commands that speak to whoever runs the script, past its output. */
public final class ConsoleCommands {
  private ConsoleCommands() {}

  public static @Nullable Object find(String name) {
    return switch (name) {
      case "print" -> Primitive.variadic(name, 0, ANY, ConsoleCommands::print);
      case "log" -> new Procedure(name, 0, ANY, Log::write);
      default -> null;
    };
  }

  /** Returns values as they print, with a space between them. */
  static String line(Proc p, Object[] values) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < values.length; i++) {
      line.append(i == 0 ? "" : " ").append(Printer.print(values[i], p.limits()));
      OverLimit.checkLength(line.length(), p.limits());
    }
    return line.toString();
  }

  private static Status print(Proc p, Object[] args) {
    p.realm().console().print(line(p, args) + System.lineSeparator());
    return Status.OK;
  }

  /** A class of its own, so that only a script that logs starts SLF4J. */
  private static final class Log {
    private static final Logger LOGGER = LoggerFactory.getLogger("dev.magritte.script");

    static void write(Proc p, Object[] args) {
      if (LOGGER.isInfoEnabled()) {
        Location at = p.location();
        // A line break in a value must not pass for another entry of the log.
        String text = line(p, args).replace("\r", "\\r").replace("\n", "\\n");
        LOGGER.info("{}: {}", at == null ? "<host>" : at, text);
      }
      p.setStatus(Status.OK);
    }
  }
}
