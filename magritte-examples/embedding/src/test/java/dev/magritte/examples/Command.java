package dev.magritte.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A program that has been run to its end. */
record Command(int exitCode, List<String> lines, String errors) {
  static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();

  static Command run(Path folder, Object... words) throws IOException, InterruptedException {
    Path out = Files.createTempFile(folder, "out", ".txt");
    Path errors = Files.createTempFile(folder, "errors", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(Arrays.stream(words).map(Object::toString).toList())
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(errors.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    // A build that runs in a Git hook must not aim the tests' commands at its own repository.
    builder.environment().keySet().removeIf(name -> name.startsWith("GIT_"));
    builder.environment().put("GIT_CONFIG_GLOBAL", "/dev/null");
    Process process = builder.start();
    try {
      process.getOutputStream().close();
      assertThat(process.waitFor(10, TimeUnit.MINUTES)).as("the program ends").isTrue();
      return new Command(process.exitValue(), Files.readAllLines(out), Files.readString(errors));
    } finally {
      process.destroyForcibly();
    }
  }

  /** Returns the lines, given that the program succeeded. */
  List<String> output() {
    assertThat(exitCode).as(errors).isZero();
    return lines;
  }
}
