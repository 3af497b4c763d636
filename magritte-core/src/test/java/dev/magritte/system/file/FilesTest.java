package dev.magritte.system.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.io.MoreFiles;
import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.common.Limits;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FilesTest {
  private static final String TOUR =
      """
      put 'x = 1' > m.mag
      put b > f; put a >> f; sort < f > f
      try (=> (range 50000; crash no) > f)
      m = (import m.mag); o = (dir-object .)
      make-folder d/e; copy-file f d/e; move-file d/e/f d/g
      write-bytes d/h (read-bytes d/g); copy-file { replace = $true } d/h f
      delete-file { recursive = $true } d
      put * $m!x $o!f; read-lines f
      """;

  @TempDir Path folder;

  private static Engine.Builder in(Path folder) {
    return Engine.builder().workingFolder(folder).allowRead(folder).allowWrite(folder);
  }

  private static void tour(Engine.Builder builder, Path folder) throws IOException {
    assertThat(builder.build().eval(TOUR).values())
        .containsExactly("f", "m.mag", 1L, "a\nb", "a", "b");
    assertThat(MoreFiles.listFiles(folder)).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void worksInMemory(boolean unix) throws IOException {
    try (FileSystem memory =
        Jimfs.newFileSystem(unix ? Configuration.unix() : Configuration.windows())) {
      Path data = Files.createDirectory(memory.getPath("data").toAbsolutePath());
      tour(in(data), data);
      assertThatThrownBy(() -> in(data).build().eval("exists ../x"))
          .hasMessageContaining("not allowed");
    }
  }

  @Test
  void worksInAZipFile() throws IOException {
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve("a.zip"), Map.of("create", "true"))) {
      Path data = Files.createDirectory(zip.getPath("/data"));
      tour(in(data), data);
      assertThatThrownBy(() -> in(data).build().eval("make-folder a/b; move-file a c"))
          .hasMessageContaining("cannot rename a folder");
    }
  }

  @Test
  void aGrantOnOneFileSystemOpensNoOther() throws IOException {
    try (FileSystem memory = Jimfs.newFileSystem(Configuration.unix())) {
      Engine engine = Engine.builder().workingFolder(folder).allowRead(memory.getPath("/")).build();
      assertThatThrownBy(() -> engine.eval("exists f")).hasMessageContaining("not allowed");
    }
  }

  @Test
  void oneThreadIsEnough() throws IOException {
    ExecutorService single = Executors.newSingleThreadExecutor();
    try {
      tour(in(folder).executor(single), folder);
      Engine engine = in(folder).executor(single).allowAllPrograms().build();
      assertThat(engine.eval("range 50000 | cat > g; cat < g | cat > g; count < g").values())
          .containsExactly(50_000L);
    } finally {
      single.shutdown();
    }
  }

  @Test
  void devicesAreWrittenAndNotReplaced() {
    Engine engine = in(Path.of("/dev")).allowAllPrograms().build();
    assertThat(engine.eval("range 50000 > /dev/null; echo a > null; count < null").values())
        .containsExactly(0L);
    assertThat(Files.isRegularFile(Path.of("/dev/null"))).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "put a > full",
        "count-forever > full",
        "yes > full",
        "(put a; exit) > full",
        "(put a; exit) >> full; put b",
        "(put a; get < $null) > full",
        "put a | (take 1; get; put b) > full"
      })
  void aFullDiskFailsTheScript(String script) {
    assumeTrue(Files.exists(Path.of("/dev/full")));
    assertThatThrownBy(() -> in(Path.of("/dev")).allowAllPrograms().build().eval(script))
        .hasMessageContaining("cannot write 'full'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"read-lines f", "read-text f", "get < f", "cat f"})
  void textIsHeldToTheStringLimit(String script) throws IOException {
    Files.writeString(folder.resolve("f"), "x".repeat(101));
    Engine engine =
        in(folder).allowPrograms("cat").limits(Limits.defaults().withStringLength(100)).build();
    assertThatThrownBy(() -> engine.eval(script)).hasMessageContaining("string length limit");
  }

  @Test
  void aLimitKeepsTheOldContent() throws IOException {
    Files.writeString(folder.resolve("f"), "old");
    Engine engine = in(folder).limits(Limits.defaults().withSteps(200_000)).build();
    assertThatThrownBy(() -> engine.eval("count-forever > f")).hasMessageContaining("step limit");
    assertThat(folder.resolve("f")).hasContent("old");
    assertThat(MoreFiles.listFiles(folder)).hasSize(1);
  }

  @Test
  void aFileThatIsNeverClosedIsReported() throws IOException {
    List<String> errors = new ArrayList<>();
    try (Context context =
        in(folder).build().contextBuilder().onError(e -> errors.add(e.getMessage())).build()) {
      context.eval("range 50000 > (open-file write f)");
    }
    assertThat(errors).singleElement().asString().contains("file 'f'", "close-file");
    assertThat(MoreFiles.listFiles(folder)).isEmpty();
  }

  @Test
  void aFileLargerThanTheHeapStreams() throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes =
        System.getProperty("jdk.module.path", "") + ":" + System.getProperty("java.class.path");
    Process copy =
        new ProcessBuilder(java, "-Xmx32m", "-cp", classes, Copy.class.getName(), folder.toString())
            .redirectErrorStream(true)
            .start();
    assertThat(copy.getInputStream()).hasContent("[1000000]");
    assertThat(copy.waitFor()).isZero();
    assertThat(Files.size(folder.resolve("f"))).isGreaterThan(64_000_000);
  }

  /** Runs in a JVM with a small heap. */
  static final class Copy {
    private Copy() {}

    public static void main(String[] args) {
      String script = "repeat 1000000 " + "x".repeat(70) + " > f; read-lines f | count";
      System.out.println(in(Path.of(args[0])).build().eval(script).values());
    }
  }
}
