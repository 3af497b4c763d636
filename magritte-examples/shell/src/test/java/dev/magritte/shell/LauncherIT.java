package dev.magritte.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.shell.Mag.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs bin/mag in a copy of the layout that has no sources, so it never starts a build. */
@Timeout(120)
class LauncherIT {
  @TempDir Path home;

  @BeforeEach
  void install() throws Exception {
    Path project = home.resolve("a project");
    Path target = Files.createDirectories(project.resolve("magritte-examples/shell/target"));
    Path launcher = Files.createDirectories(project.resolve("bin")).resolve("mag");
    Files.copy(Mag.JAR, target.resolve("mag.jar"));
    Files.copy(Path.of("../../bin/mag"), launcher);
    Files.createSymbolicLink(home.resolve("link"), launcher);
  }

  @Test
  void readsNamesAsUtf8AndLeavesTheCallersLocaleToPrograms() throws Exception {
    // The names are in a script, since this JVM's own locale may be unable to pass them.
    Files.writeString(
        home.resolve("try.sh"),
        """
        echo 'put $args; upper é; printenv LC_ALL || put unset' > é.mag
        ./link é.mag ñ 'a b' '*'
        unset LC_ALL
        ./link é.mag
        rm é.mag
        ./link -e count <&-
        ./link -e 'exit 9'
        """);

    Outcome outcome = Mag.run(Mag.process(home, List.of("sh", "try.sh")), new byte[0]);

    assertThat(outcome).isEqualTo(new Outcome(9, "[ñ \"a b\" \"*\"]\nÉ\nC\n[]\nÉ\nunset\n0\n", ""));
  }
}
