package dev.magritte.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Starts the runnable jar as a user would, with a folder of the test's as home. */
final class Mag {
  record Outcome(int status, String out, String errors) {}

  static final Path JAR = Path.of("target", "mag.jar").toAbsolutePath();

  private Mag() {}

  static List<String> command(List<String> javaOptions, String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(javaOptions);
    command.addAll(List.of("-jar", JAR.toString()));
    command.addAll(List.of(arguments));
    return command;
  }

  static Map<String, String> environment(Path home) {
    Map<String, String> variables = new HashMap<>();
    variables.put("PATH", System.getenv("PATH"));
    variables.put("JAVA_HOME", System.getProperty("java.home"));
    variables.put("HOME", home.toString());
    variables.put("LC_ALL", "C");
    return variables;
  }

  static ProcessBuilder process(Path home, List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(home.toFile());
    builder.environment().clear();
    builder.environment().putAll(environment(home));
    return builder;
  }

  /** Files stand between the test and the process, so that neither can wait for the other. */
  static Outcome run(ProcessBuilder builder, byte[] input)
      throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(builder.directory().toPath(), ".streams");
    Path out = folder.resolve("out");
    Path errors = folder.resolve("errors");
    Process process =
        builder
            .redirectInput(Files.write(folder.resolve("in"), input).toFile())
            .redirectOutput(out.toFile())
            .redirectError(errors.toFile())
            .start();
    try {
      return new Outcome(
          process.waitFor(), Files.readString(out, UTF_8), Files.readString(errors, UTF_8));
    } finally {
      process.destroyForcibly();
    }
  }
}
