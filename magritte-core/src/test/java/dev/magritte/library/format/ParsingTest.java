package dev.magritte.library.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.magritte.Context;
import dev.magritte.Engine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParsingTest {
  private static final Path DESCRIPTORS = Path.of("/proc/self/fd");

  @TempDir Path folder;

  @Test
  void readsAFileOfManyBatches() throws IOException {
    Files.writeString(folder.resolve("a.csv"), "n;s\r\n" + "2;\"😀\r\n😀\"\r\n".repeat(30_000));
    Files.writeString(folder.resolve("a.json"), "[" + "[2,\"😀😀\"],".repeat(30_000) + "[1]]");
    assertThat(engine().eval("from-csv a.csv | each [field n] | sum").as(Long.class))
        .isEqualTo(60_000);
    String elements = "from-json { elements = $true } < a.json | each [nth 0] | sum";
    assertThat(engine().eval(elements).as(Long.class)).isEqualTo(60_001);
  }

  @Test
  void closesTheFileOnEveryWayOut() throws IOException {
    assumeTrue(Files.isDirectory(DESCRIPTORS));
    Files.writeString(folder.resolve("good"), "1\n".repeat(50_000));
    Files.writeString(folder.resolve("bad"), "\"\n" + "1\n".repeat(50_000));
    try (Context context = engine().newContext()) {
      for (String script :
          List.of(
              "from-json good | count",
              "from-json good | take 1",
              "from-csv < good | take 1",
              "try from-json bad",
              "try (=> from-csv good | each crash)")) {
        context.eval(script);
        assertThat(openFiles()).as(script).isEmpty();
      }
    }
  }

  private Engine engine() {
    return Engine.builder().workingFolder(folder).allowRead(folder).build();
  }

  private List<Path> openFiles() throws IOException {
    List<Path> open = new ArrayList<>();
    try (Stream<Path> descriptors = Files.list(DESCRIPTORS)) {
      for (Path descriptor : descriptors.toList()) {
        try {
          open.add(Files.readSymbolicLink(descriptor));
        } catch (NoSuchFileException closedMeanwhile) {
          // Another thread's descriptor.
        }
      }
    }
    Path real = folder.toRealPath();
    open.removeIf(path -> !path.startsWith(real));
    return open;
  }
}
