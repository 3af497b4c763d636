package dev.magritte.jsr223;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What a JDK tool did in a process of its own. */
record Launch(int status, String out, String errors) {
  static final String VERSION = System.getProperty("magritte.version");
  static final Path DROP_IN =
      Path.of("target", "magritte-jsr223-" + VERSION + "-all.jar").toAbsolutePath();

  static Path tool(String name) {
    String suffix = File.separatorChar == '\\' ? ".exe" : "";
    return Path.of(System.getProperty("java.home"), "bin", name + suffix);
  }

  /** Runs a test's main class with nothing else but the drop-in jar. */
  static Launch main(Path folder, Class<?> main, String option, String... args) throws Exception {
    String path = DROP_IN + File.pathSeparator + Path.of("target", "test-classes").toAbsolutePath();
    List<String> words = new ArrayList<>(List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    // Otherwise most full collections leave dead objects in place, and count them as used.
    words.add("-XX:MarkSweepAlwaysCompactCount=1");
    words.addAll(List.of(option, "-cp", path, main.getName()));
    words.addAll(List.of(args));
    return of(folder, "", "java", words);
  }

  static Launch of(Path folder, String input, String tool, List<String> args) throws Exception {
    List<String> command = new ArrayList<>(List.of(tool(tool).toString()));
    command.addAll(args);
    Path out = folder.resolve("out");
    Path errors = folder.resolve("errors");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectInput(Files.writeString(folder.resolve("in"), input).toFile())
            .redirectOutput(out.toFile())
            .redirectError(errors.toFile());
    // The launcher announces these on standard error.
    builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    Process process = builder.start();
    try {
      return new Launch(process.waitFor(), Files.readString(out), Files.readString(errors));
    } finally {
      process.destroyForcibly();
    }
  }
}
