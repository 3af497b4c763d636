package dev.magritte.library.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.Engine;
import dev.magritte.common.MagritteException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class OptionalPartTest {
  /** Prints what each command gives. */
  static final class Each {
    private Each() {}

    public static void main(String[] args) {
      Engine engine = Engine.builder().build();
      for (String command :
          List.of(
              "from-xml",
              "to-xml",
              "from-yaml",
              "to-yaml",
              "from-toml",
              "http-request",
              "from-properties")) {
        try {
          String url = command.equals("http-request") ? " ''" : "";
          System.out.println(engine.eval("put a=1 | " + command + url).values());
        } catch (MagritteException error) {
          System.out.println(error.reason());
        }
      }
    }
  }

  @Test
  void aCommandThatLacksItsOwnSaysWhatToAdd() throws IOException {
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> !entry.contains("snakeyaml-engine") && !entry.contains("tomlj"))
            .collect(Collectors.joining(File.pathSeparator));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process child =
        new ProcessBuilder(
                java, "--limit-modules", "java.base", "-cp", classPath, Each.class.getName())
            .redirectErrorStream(true)
            .start();
    String module =
        "needs the JDK's module %1$s; add it to the application with --add-modules %1$s";
    String library =
        "needs an optional library; add the dependency %s, and on the module path also"
            + " --add-modules %s";
    String yaml = library.formatted("org.snakeyaml:snakeyaml-engine:3.2", "org.snakeyaml.engine");
    assertThat(new String(child.getInputStream().readAllBytes(), UTF_8).lines())
        .containsSubsequence(
            "'from-xml' " + module.formatted("java.xml"),
            "'to-xml' " + module.formatted("java.xml"),
            "'from-yaml' " + yaml,
            "'to-yaml' " + yaml,
            "'from-toml' " + library.formatted("org.tomlj:tomlj:2.2.0", "org.tomlj"),
            "'http-request' " + module.formatted("java.net.http"),
            "[{ a = \"1\" }]");
  }
}
