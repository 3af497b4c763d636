package dev.magritte.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.Engine;
import dev.magritte.Script;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Opens the scripts and the {@code repr} texts that each release stored. */
class ReleasedFixturesIT {
  static List<Path> scripts() throws IOException {
    List<Path> sources = new ArrayList<>();
    for (Release release : Release.all()) {
      sources.addAll(Release.files(release.fixtures("scripts"), ".mag"));
    }
    return sources;
  }

  @ParameterizedTest
  @MethodSource("scripts")
  void aSerializedScriptKeepsItsSourceAndRuns(Path source) throws Exception {
    Script script;
    try (var in = new ObjectInputStream(Files.newInputStream(Path.of(source + ".ser")))) {
      script = (Script) in.readObject();
    }
    String name = source.getFileName().toString();
    String text = Files.readString(source);
    assertThat(script.source().name()).isEqualTo(name);
    assertThat(script.source().text()).isEqualTo(text);

    Engine engine = Engine.builder().build();
    List<String> stated = new ScriptExample(name, text).stated(">");
    for (Script each : List.of(script, script.withEngine(engine))) {
      assertThat(each.run().values()).as(name).map(engine::format).isNotEmpty().isEqualTo(stated);
    }
  }

  @ParameterizedTest
  @MethodSource("dev.magritte.compatibility.Release#all")
  void reprTextGivesBackItsValues(Release release, @TempDir Path folder) throws IOException {
    Path fixtures = release.fixtures("repr");
    for (Path text : Release.files(fixtures, ".txt")) {
      Files.copy(text, folder.resolve(text.getFileName()));
    }
    for (ScriptExample reader : ScriptExample.casesOf(release, fixtures.resolve("read.mag"))) {
      reader.check(folder);
    }
  }

  /** The shell's own tests open these, and would not notice a release that has none. */
  @ParameterizedTest
  @MethodSource("dev.magritte.compatibility.Release#all")
  void theShellsFixturesAreThere(Release release) {
    assertThat(release.fixtures("shell")).isNotEmptyDirectory();
  }
}
