package dev.magritte.packaging;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the project in {@code src/it}, which Maven has built against a scratch repository. */
class ConsumerIT {
  private static final Path REPOSITORY = Path.of("target/repository");
  private static final Path CONSUMER = Path.of("target/it/consumer/target/consumer-1.jar");
  private static final String MAIN = "com.example.consumer.Main";
  private static final String RESULT = "{\"name\":\"tea\",\"n\":\"75025\"}";

  @TempDir Path folder;

  @Test
  void runsOnTheClassPath() throws Exception {
    assertThat(java("--class-path", path(), MAIN)).containsExactly("module null", RESULT, RESULT);
  }

  @Test
  void runsOnTheModulePath() throws Exception {
    assertThat(java("--module-path", path(), "--module", "com.example.consumer/" + MAIN))
        .containsExactly("module dev.magritte", RESULT, RESULT);
  }

  /** The steps are those of the manual. */
  @Test
  void linksOnceRe2jHasAModuleDescriptor() throws IOException {
    Path lib = Files.createDirectory(folder.resolve("lib"));
    Path re2j = lib.resolve("re2j.jar");
    for (Path jar : dependencies()) {
      String name = jar.getFileName().toString();
      Files.copy(jar, name.startsWith("re2j") ? re2j : lib.resolve(name));
    }
    Path patch = folder.resolve("patch");
    Path image = folder.resolve("image");
    tool("jdeps", "--generate-module-info", patch, re2j);
    tool(
        "javac",
        "--patch-module",
        "re2j=" + re2j,
        "-d",
        patch,
        patch.resolve("re2j/module-info.java"));
    tool("jar", "--update", "--file", re2j, "-C", patch, "module-info.class");
    tool("jlink", "--module-path", lib, "--add-modules", "dev.magritte.jsr223", "--output", image);
    assertThat(image.resolve("release")).content().contains("dev.magritte.jsr223", "re2j");
  }

  @Test
  void getsOnlyTheEngineAndItsLibraries() throws IOException {
    assertThat(dependencies())
        .map(jar -> jar.getParent().getParent().getFileName().toString())
        .contains("magritte-core", "magritte-jsr223")
        .isSubsetOf(
            "magritte-core",
            "magritte-jsr223",
            "asm",
            "failureaccess",
            "fastcsv",
            "guava",
            "jackson-core",
            "jspecify",
            "re2j",
            "slf4j-api");
  }

  @Test
  void getsNoClassOfTheShellTheBenchmarksOrTheExamples() throws IOException {
    List<String> entries = new ArrayList<>();
    for (Path dependency : dependencies()) {
      try (JarFile jar = new JarFile(dependency.toFile())) {
        jar.stream().map(JarEntry::getName).forEach(entries::add);
      }
    }
    assertThat(entries)
        .contains("dev/magritte/Engine.class")
        .noneMatch(name -> name.matches("dev/magritte/(shell|bench\\w*|examples|spark)/.*"))
        .noneMatch(name -> name.matches("(org/jline|picocli|org/openjdk/jmh)/.*"));
  }

  private static void tool(String name, Object... arguments) {
    StringWriter said = new StringWriter();
    PrintWriter out = new PrintWriter(said, true);
    String[] words = Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(out, out, words))
        .as("%s", said)
        .isZero();
  }

  private static List<Path> dependencies() throws IOException {
    try (JarFile jar = new JarFile(CONSUMER.toFile())) {
      String listed = jar.getManifest().getMainAttributes().getValue("Class-Path");
      return Arrays.stream(listed.split(" ", -1)).map(REPOSITORY::resolve).toList();
    }
  }

  private static String path() throws IOException {
    return Stream.concat(Stream.of(CONSUMER), dependencies().stream())
        .map(Path::toString)
        .collect(joining(File.pathSeparator));
  }

  /** Returns what the JVM prints, errors included. */
  private List<String> java(String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(arguments));
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    Path out = folder.resolve("out.txt");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(out.toFile());
    // The JVM announces these on standard error.
    builder.environment().keySet().removeIf(name -> name.matches(".*JAVA_(TOOL_)?OPTIONS"));
    Process process = builder.start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("the program ends").isTrue();
      assertThat(process.exitValue()).as(Files.readString(out)).isZero();
      return Files.readAllLines(out);
    } finally {
      process.destroyForcibly();
    }
  }
}
