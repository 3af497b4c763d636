package dev.magritte.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.partitioningBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * Statements from a released manual, compiled against today's jars. They state what they print in
 * comments: {@code // prints TEXT}, or {@code // TEXT} after a {@code println}.
 */
record JavaExample(String name, String code) implements Example {
  private static final Pattern STATED =
      Pattern.compile("(// prints:?|System\\.out\\.println\\(.*; +//) (.*)");

  /** The manual leaves out the imports of these. */
  private static final String PACKAGES =
      "dev.magritte dev.magritte.common dev.magritte.jsr223 java.io java.math java.nio.file"
          + " java.time java.util java.util.concurrent java.util.concurrent.atomic"
          + " java.util.function java.util.stream javax.script";

  @Override
  public void check(Path folder) throws IOException {
    compileInto(folder);
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream console = System.out;
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      assertTimeoutPreemptively(Duration.ofMinutes(2), () -> runFrom(folder), name);
    } finally {
      System.setOut(console);
    }
    List<String> stated = STATED.matcher(code).results().map(line -> line.group(2)).toList();
    if (!stated.isEmpty()) {
      assertThat(printed.toString(UTF_8).lines()).as(name).isEqualTo(stated);
    }
  }

  private void compileInto(Path folder) throws IOException {
    String file = Files.writeString(folder.resolve("Snippet.java"), asClass()).toString();
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, messages, messages, "-proc:none", "-encoding", "UTF-8", file);
    assertThat(status).as("compiling %s\n%s", name, messages.toString(UTF_8)).isZero();
  }

  private String asClass() {
    Map<Boolean, String> isImport =
        code.lines().collect(partitioningBy(line -> line.startsWith("import "), joining("\n")));
    return Stream.of(PACKAGES.split(" ")).map("import %s.*;\n"::formatted).collect(joining())
        + isImport.get(true)
        + "\npublic class Snippet { public static void run() throws Exception {\n"
        + isImport.get(false)
        + "\n}}";
  }

  private void runFrom(Path folder) throws IOException {
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      assertThatCode(() -> loader.loadClass("Snippet").getMethod("run").invoke(null))
          .as(name)
          .doesNotThrowAnyException();
    }
  }
}
