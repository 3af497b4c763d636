package dev.magritte.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.common.Limits;
import dev.magritte.common.MagritteException;
import dev.magritte.common.Source;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A script in the released format of cases, run through the public API alone. A comment {@code #>}
 * states a line of output, and {@code #~} frees their order. {@code #!} states a part of the error
 * that ends the script, and {@code #*} a part of one that does not.
 */
record ScriptExample(String name, String text) implements Example {
  private static final Pattern CASE = Pattern.compile("(?msd)^## ([^\n]*)\n(.*?)(?=\n## |\\z)");
  private static final String FILE_NAME = "case.mag";

  /** The status is the one with which {@code mag} would exit. */
  private record Outcome(int status, List<String> output, String errors) {}

  /** Returns the cases of a file, each of which starts at {@code ## name}. */
  static List<ScriptExample> casesOf(Release release, Path file) throws IOException {
    String prefix = release + " " + file.getFileName() + ": ";
    List<ScriptExample> cases =
        CASE.matcher(Files.readString(file))
            .results()
            .map(found -> new ScriptExample(prefix + found.group(1), found.group(2)))
            .toList();
    assertThat(cases).as("the cases of %s", file).isNotEmpty();
    return cases;
  }

  /** Returns the text of each comment that has one of these marks. */
  List<String> stated(String marks) {
    return Pattern.compile("(?md)^#[" + marks + "] ?(.*)$")
        .matcher(text)
        .results()
        .map(comment -> comment.group(1))
        .toList();
  }

  @Override
  public void check(Path folder) {
    Outcome outcome = run(folder);
    String story = "%s\n%s\nerrors: %s".formatted(name, text, outcome.errors());

    var output = assertThat(outcome.output()).as("%s", story);
    if (stated("~").isEmpty()) {
      output.isEqualTo(stated(">"));
    } else {
      output.containsExactlyInAnyOrderElementsOf(stated(">"));
    }
    var errors = assertThat(outcome.errors()).as("%s", story);
    if (stated("!*").isEmpty()) {
      errors.doesNotContain(FILE_NAME + ":");
    } else {
      errors.contains(stated("!*"));
    }
    assertThat(outcome.status()).as("the status of %s", story).isEqualTo(statedStatus());
  }

  private int statedStatus() {
    return stated("!").isEmpty() ? 0 : 2;
  }

  private Outcome run(Path folder) {
    Engine engine = engineIn(folder);
    StringWriter output = new StringWriter();
    StringWriter errors = new StringWriter();
    PrintWriter errorLines = new PrintWriter(errors);
    Context.Builder builder = engine.contextBuilder().writer(output).errorWriter(errors);
    builder.output(value -> output.append(engine.format(value)).append('\n'));
    builder.onError(error -> errorLines.println(error.getMessage()));
    // An error quotes its source, and so could match the very comment that states it.
    Source source = Source.of(FILE_NAME, text.replaceAll("(?m)^#[>~!*].*", ""));
    int status;
    try (Context context = builder.build()) {
      status = context.eval(engine.compileWithMain(source)).exitCode();
    } catch (MagritteException error) {
      errorLines.println(error.getMessage());
      status = 2;
    }
    return new Outcome(status, output.toString().lines().toList(), errors.toString());
  }

  private static Engine engineIn(Path folder) {
    return Engine.builder()
        .allowAllEnvironment()
        .allowAllPrograms()
        .allowRead(folder)
        .allowWrite(folder)
        .workingFolder(folder)
        .value("args", List.of())
        .limits(Limits.defaults().withTimeout(Duration.ofMinutes(2)))
        .build();
  }
}
