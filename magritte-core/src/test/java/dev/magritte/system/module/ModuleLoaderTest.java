package dev.magritte.system.module;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.common.ModuleLoader;
import dev.magritte.common.Source;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModuleLoaderTest {
  private static final String USE = "m = (import text/a.mag); put $m!x";

  @TempDir Path root;
  private Path lib;

  @BeforeEach
  void writeModules() throws IOException {
    lib = Files.createDirectories(root.resolve("lib/text")).getParent();
    Files.writeString(lib.resolve("text/a.mag"), "b = (import ../b.mag)\r\nx = $b!y", UTF_16);
    Files.writeString(lib.resolve("b.mag"), "y = café");
    Files.writeString(lib.resolve("settings.txt"), "y = private");
    Files.writeString(root.resolve("outside.mag"), "y = private");
  }

  @Test
  void aFolderNeedsNoGrantAndShowsOnlyItsModules() throws IOException {
    Files.createSymbolicLink(lib.resolve("link.mag"), root.resolve("outside.mag"));
    Engine engine = Engine.builder().moduleLoader(ModuleLoader.folder(lib)).build();
    assertThat(engine.eval(USE).values()).containsExactly("café");
    for (String path : List.of("../outside.mag", "link.mag", "settings.txt", "absent.mag")) {
      assertThatThrownBy(() -> engine.eval("import " + path))
          .hasMessageContainingAll(path, "no loader has it");
    }
  }

  @Test
  void theClassPathServes() throws IOException {
    try (URLClassLoader classes = new URLClassLoader(new URL[] {root.toUri().toURL()}, null)) {
      Engine engine = Engine.builder().moduleLoader(ModuleLoader.classPath(classes, "lib")).build();
      assertThat(engine.eval(USE).values()).containsExactly("café");
      assertThatThrownBy(() -> engine.eval("import settings.txt"))
          .hasMessageContaining("no loader has it");
    }
  }

  @Test
  void filesAreFoundFromTheImportingScript() throws IOException {
    Path script = Files.writeString(lib.resolve("main.mag"), USE);
    assertThat(Engine.builder().allowRead(lib).build().eval(Source.of(script)).values())
        .containsExactly("café");
  }

  @Test
  void aLoaderIsAskedOnceInEachContext() {
    List<String> asked = new CopyOnWriteArrayList<>();
    ModuleLoader loader =
        path -> {
          asked.add(path);
          return Optional.of(Source.of("stored", "n = 0"));
        };
    Engine engine = Engine.builder().moduleLoader(loader).build();
    try (Context context = engine.newContext()) {
      context.eval("m = (import ./x/../db); $m!n = 1");
      assertThat(context.eval("m = (import ./x/../db); put $m!n").values()).containsExactly(1L);
    }
    assertThat(engine.eval("m = (import db); put $m!n").values()).containsExactly(0L);
    assertThat(asked).containsExactly("db", "db");
  }

  @Test
  void aLoadersFailureIsTheCause() {
    IOException offline = new IOException("the store is offline");
    ModuleLoader loader =
        path -> {
          throw offline;
        };
    assertThatThrownBy(() -> Engine.builder().moduleLoader(loader).build().eval("import db"))
        .hasMessageContaining("cannot import 'db': the store is offline")
        .hasCause(offline);
  }
}
