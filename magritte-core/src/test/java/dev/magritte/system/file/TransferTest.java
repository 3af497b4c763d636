package dev.magritte.system.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.io.MoreFiles;
import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.magritte.Engine;
import dev.magritte.common.Limits;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Copies and moves that fail, are stopped, or cross from one disk to another. */
class TransferTest {
  private final FileSystem memory =
      Jimfs.newFileSystem(
          Configuration.unix().toBuilder().setAttributeViews("basic", "posix").build());
  private final FaultyFileSystem faulty = new FaultyFileSystem(memory);
  private final Path folder = memory.getPath("/work");
  private final Path granted = faulty.view(folder);
  private final Engine.Builder builder =
      Engine.builder().workingFolder(granted).allowRead(granted).allowWrite(granted);

  @BeforeEach
  void makeFiles() {
    builder.build().eval("make-folder d; put a > d/a; put b > d/b; put old > f");
  }

  @AfterEach
  void close() throws IOException {
    memory.close();
  }

  private void assertNothingChanged() throws IOException {
    assertThat(MoreFiles.listFiles(folder)).map(Glob::nameOf).containsOnly("d", "f");
    assertThat(folder.resolve("f")).hasContent("old");
    assertThat(folder.resolve("d/b")).hasContent("b");
  }

  /** Puts {@code d} and what is in it on a disk of their own. */
  private void mountD() {
    faulty.on(
        "move",
        (args, real) -> {
          if (((Path) args[0]).startsWith("/work/d")) {
            throw new AtomicMoveNotSupportedException(null, null, "Invalid cross-device link");
          }
          return real.run();
        });
  }

  private void readBFrom(InputStream in) {
    faulty.on("newInputStream", (args, real) -> ((Path) args[0]).endsWith("b") ? in : real.run());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "copy-file d/b g",
        "copy-file { replace = $true } d/b f",
        "copy-file { recursive = $true } d e",
        "move-file d e",
        "move-file { replace = $true } d/b f"
      })
  void aFailureLeavesEverythingAsItWas(String script) throws IOException {
    mountD();
    readBFrom(
        new FilterInputStream(new ByteArrayInputStream(new byte[100_000])) {
          @Override
          public int read(byte[] into, int offset, int length) throws IOException {
            if (in.available() == 0) {
              throw new IOException("Input/output error");
            }
            return in.read(into, offset, length);
          }
        });

    assertThatThrownBy(() -> builder.build().eval(script))
        .hasMessageContaining("Input/output error");
    assertNothingChanged();
  }

  @Test
  void aCopyThatIsStoppedLeavesNothing() throws IOException {
    CompletableFuture<String> begun = new CompletableFuture<>();
    readBFrom(
        new FilterInputStream(InputStream.nullInputStream()) {
          @Override
          public int read(byte[] into, int offset, int length) {
            begun.complete("begun");
            return 1;
          }
        });

    builder.function("begun", () -> begun).build().eval("& copy-file d/b g; begun; exit");

    assertNothingChanged();
  }

  @Test
  void aMoveToAnotherDiskKeepsPermissionsAndTimes() throws IOException {
    mountD();
    Files.setPosixFilePermissions(
        folder.resolve("d/a"), PosixFilePermissions.fromString("rwx------"));
    Files.setLastModifiedTime(folder.resolve("d/a"), FileTime.fromMillis(1500));

    assertThat(
            builder
                .build()
                .eval("move-file d e; glob '**'; field modified (file-info e/a)")
                .values())
        .containsExactly("e", "e/a", "e/b", "f", "1970-01-01T00:00:01.5+00:00");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve("e/a"))))
        .isEqualTo("rwx------");
  }

  @Test
  void aListingIsHeldToTheCollectionLimit() {
    Engine engine = builder.limits(Limits.defaults().withCollectionSize(3)).build();

    assertThatThrownBy(() -> engine.eval("list-folder { recursive = $true }"))
        .hasMessageContaining("collection size limit");
  }
}
