package dev.magritte.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.Result;
import dev.magritte.common.Source;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Runs the example scripts in this JVM. */
final class Scripts {
  static final Path FOLDER = Command.ROOT.resolve("magritte-examples/scripts");

  private Scripts() {}

  /** Returns the lines that {@code bin/mag} would print. */
  static List<String> run(String name, Object... arguments) throws IOException {
    Engine engine =
        Engine.builder()
            .value("args", Arrays.stream(arguments).map(Object::toString).toList())
            .allowRead(FOLDER, Path.of(System.getProperty("java.io.tmpdir")))
            .allowPrograms("git")
            .build();
    try (Context context = engine.contextBuilder().errorWriter(Writer.nullWriter()).build()) {
      Result result = context.eval(engine.compileWithMain(Source.of(FOLDER.resolve(name))));
      assertThat(result.succeeded()).as("the status").isTrue();
      return result.values().stream().map(engine::format).toList();
    }
  }

  /** Returns a context that holds the script's definitions. */
  static Context load(String name) throws IOException {
    Source source = Source.of(FOLDER.resolve(name));
    Context context = Engine.builder().build().newContext();
    context.eval(source);
    return context;
  }
}
