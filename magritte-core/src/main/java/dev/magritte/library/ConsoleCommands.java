package dev.magritte.library;

import static dev.magritte.runtime.Command.ANY;

import dev.magritte.common.Location;
import dev.magritte.runtime.Builtin;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.value.Crash;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Printer;
import java.io.IOException;
import java.io.Writer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Commands that speak to whoever runs the script, past its output. */
final class ConsoleCommands {
  static final String NAMES = "print log";

  private ConsoleCommands() {}

  static Object make(String name) {
    return switch (name) {
      case "print" -> new Builtin(name, 0, ANY, ConsoleCommands::print);
      case "log" -> new Builtin(name, 0, ANY, Log::write);
      default -> throw Library.unknown(name);
    };
  }

  /** Returns values as they print, with a space between them. */
  static String line(Proc p, Object[] values) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < values.length; i++) {
      line.append(i == 0 ? "" : " ").append(Printer.print(values[i], p.limits()));
      if (line.length() > p.limits().stringLength()) {
        throw new OverLimit("string length", p.limits().stringLength());
      }
    }
    return line.toString();
  }

  private static void print(Proc p, Object[] args) {
    Writer writer = p.realm().console().writer();
    try {
      // One write, so that lines from different threads do not mix.
      writer.write(line(p, args) + System.lineSeparator());
      writer.flush();
    } catch (IOException e) {
      throw new Crash("cannot print: " + e.getMessage(), e);
    }
    p.setStatus(Status.OK);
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
