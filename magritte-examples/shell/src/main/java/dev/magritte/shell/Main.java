package dev.magritte.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.common.MagritteException;
import dev.magritte.common.Source;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;

/** Runs a script from a file, or from the command line. */
public final class Main {
  private Main() {}

  public static void main(String[] args) throws IOException {
    boolean inline = args[0].equals("-e");
    Source source = inline ? Source.of("-e", args[1]) : Source.of(Path.of(args[0]));
    Path root = Path.of("").toAbsolutePath().getRoot();
    Engine engine =
        Engine.builder()
            .value("args", List.of(args).subList(inline ? 2 : 1, args.length))
            .allowRead(root)
            .allowWrite(root)
            .allowAllPrograms()
            .allowAllEnvironment()
            .build();
    PrintWriter out = new PrintWriter(System.out, true, UTF_8);
    PrintWriter errors = new PrintWriter(System.err, true, UTF_8);
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    int status;
    try (Context context =
        engine
            .contextBuilder()
            .input((Iterable<String>) () -> in.lines().iterator())
            .output(value -> out.println(engine.format(value)))
            .writer(out)
            .errorWriter(errors)
            .onError(error -> errors.println(error.getMessage()))
            .build()) {
      status = context.eval(engine.compileWithMain(source)).exitCode();
    } catch (MagritteException error) {
      errors.println(error.getMessage());
      status = 2;
    }
    System.exit(status);
  }
}
