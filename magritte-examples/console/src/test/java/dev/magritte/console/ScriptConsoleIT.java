package dev.magritte.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A JVM finds its display at the start, so the {@link ConsoleUser} gets one of its own. */
@Tag("soak")
@Timeout(300)
class ScriptConsoleIT {
  @Test
  void worksInARealWindow(@TempDir Path folder) throws Exception {
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(place -> Files.isExecutable(Path.of(place, "Xvfb"))),
        "Xvfb is not installed");
    Path home = Path.of(System.getProperty("java.home"));
    assumeTrue(Files.exists(home.resolve("lib/libawt_xawt.so")), "this JDK is headless");
    Process screen =
        new ProcessBuilder(
                "Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1280x800x24")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      Path log = folder.resolve("log");
      ProcessBuilder builder =
          new ProcessBuilder(
                  home.resolve("bin/java").toString(),
                  "-XX:TieredStopAtLevel=1",
                  "-cp",
                  System.getProperty("java.class.path"),
                  ConsoleUser.class.getName())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile());
      builder.environment().put("DISPLAY", ":" + screen.inputReader(UTF_8).readLine());
      Process user = builder.start();
      try {
        int status = user.waitFor();
        assertThat(status).as(Files.readString(log)).isZero();
      } finally {
        user.destroyForcibly();
      }
    } finally {
      screen.destroy();
    }
  }
}
