package dev.magritte.shell.debug;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.common.MagritteException;
import dev.magritte.common.Source;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.function.Function;

/** Runs a script under a tool, as the command line does. */
final class Watched {
  private Watched() {}

  static String report(Function<PrintWriter, Tool> kind, String script) {
    return report(kind, Engine.builder(), Source.of("s", script));
  }

  /** Only a deadlock or a crash may end the script early. */
  static String report(Function<PrintWriter, Tool> kind, Engine.Builder builder, Source source) {
    StringWriter text = new StringWriter();
    Tool tool = kind.apply(new PrintWriter(text));
    tool.attach(builder);
    try (Context context = builder.build().newContext()) {
      tool.attach(context);
      try {
        context.eval(source);
      } catch (MagritteException error) {
        if (error.kind() != MagritteException.Kind.DEADLOCK && !error.reason().equals("meant")) {
          throw error;
        }
      }
      tool.finish();
    }
    return text.toString().replace(System.lineSeparator(), "\n");
  }
}
