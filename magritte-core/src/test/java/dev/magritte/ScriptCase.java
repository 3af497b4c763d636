package dev.magritte;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.common.Limits;
import dev.magritte.common.MagritteException;
import dev.magritte.common.Source;
import dev.magritte.runtime.Tuning;
import dev.magritte.value.Printer;
import dev.magritte.value.Values;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A script with its expected results in comments, each on a line of its own:
 *
 * <ul>
 *   <li>{@code #> text}: the next line of output
 *   <li>{@code #~}: the lines may come in any order
 *   <li>{@code #! text}: the script ends in an error, and the errors contain the text
 *   <li>{@code #* text}: the errors contain the text, and the script still succeeds
 *   <li>{@code #@ virtual time}: the script runs on a {@link VirtualClock}
 * </ul>
 *
 * <p>A script must raise no warning unless an expectation has that word. In a file of cases, each
 * starts at {@code ## name}.
 */
public record ScriptCase(String name, String text) {
  private static final Pattern EXPECTATION = Pattern.compile("(?m)^#[>~!*].*$");

  /** Only a guard against a case that never ends. */
  private static final Limits LIMITS = Limits.defaults().withTimeout(Duration.ofMinutes(2));

  static List<ScriptCase> parse(String file) {
    List<ScriptCase> cases = new ArrayList<>();
    String[] chunks = ("\n" + file).split("\n## ", -1);
    for (int i = 1; i < chunks.length; i++) {
      String[] nameAndText = chunks[i].split("\n", 2);
      cases.add(new ScriptCase(nameAndText[0], nameAndText[1]));
    }
    return cases;
  }

  /**
   * Runs the case as {@code case.mag} in an empty folder, with everything there granted. One that
   * makes requests gets a {@link LoopbackServer}, whose origin is {@code $server}.
   */
  void check(Tuning tuning, Path folder) {
    if (!text.contains("http-request")) {
      check(Engine.builder(), tuning, folder);
      return;
    }
    try (LoopbackServer server = new LoopbackServer()) {
      String origin = server.origin();
      check(Engine.builder().value("server", origin).allowHttp(origin), tuning, folder);
    }
  }

  private void check(Engine.Builder builder, Tuning tuning, Path folder) {
    StringWriter out = new StringWriter();
    StringWriter errors = new StringWriter();
    if (!marked("@").isEmpty()) {
      builder.clock(VirtualClock.automatic());
    }
    Engine engine =
        builder
            .onWarning(warning -> errors.write(warning.message() + "\n"))
            .tuning(tuning)
            .limits(LIMITS)
            .value("args", List.of())
            .workingFolder(folder)
            .allowRead(folder)
            .allowWrite(folder)
            .allowAllPrograms()
            .allowAllEnvironment()
            .build();
    int status = run(engine, out, errors);

    List<String> lines = out.toString().lines().toList();
    String context = name + "\n" + text + "\nerrors: " + errors;
    if (marked("~").isEmpty()) {
      assertThat(lines).as("%s", context).containsExactlyElementsOf(marked(">"));
    } else {
      assertThat(lines).as("%s", context).containsExactlyInAnyOrderElementsOf(marked(">"));
    }
    assertThat(status).as("%s", context).isEqualTo(marked("!").isEmpty() ? 0 : 2);
    List<String> wanted = new ArrayList<>(marked("!"));
    wanted.addAll(marked("*"));
    for (String part : wanted) {
      assertThat(errors.toString()).as("%s", context).contains(part);
    }
    if (wanted.stream().noneMatch(part -> part.contains("warning"))) {
      assertThat(errors.toString()).as("%s", context).doesNotContain(": warning: ");
    }
    if (wanted.isEmpty()) {
      assertThat(errors.toString()).as("%s", context).doesNotContain("case.mag:");
    }
  }

  /** Names are left out, since cases make files and programs of their own. */
  void passesTheCheckIfItRuns() {
    if (marked("!").isEmpty() && marked("*").isEmpty()) {
      try (Context context = Engine.builder().strict().build().newContext()) {
        assertThat(context.check(Source.of(text)))
            .extracting(MagritteException::reason)
            .as("%s\n%s", name, text)
            .allMatch(reason -> reason.matches("(no (command|variable) named|not allowed to) .*"));
      }
    }
  }

  private int run(Engine engine, StringWriter out, StringWriter errors) {
    // Expectations are blanked, so that an error that quotes the source cannot match by accident.
    Source source = Source.of("case.mag", EXPECTATION.matcher(text).replaceAll(""));
    try (Context context =
        engine
            .contextBuilder()
            .output(value -> out.write(Printer.print(Values.fromJava(value), LIMITS) + "\n"))
            .writer(out)
            .errorWriter(errors)
            .onError(error -> errors.write(error.getMessage() + "\n"))
            .build()) {
      return context.eval(engine.compileWithMain(source)).exitCode();
    } catch (MagritteException error) {
      errors.write(error.getMessage() + "\n");
      return 2;
    }
  }

  List<String> marked(String mark) {
    return text.lines()
        .filter(line -> line.startsWith("#" + mark))
        .map(line -> line.substring(line.startsWith(" ", 2) ? 3 : 2))
        .toList();
  }
}
