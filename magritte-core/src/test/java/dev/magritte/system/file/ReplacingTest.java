package dev.magritte.system.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.io.MoreFiles;
import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.magritte.Engine;
import dev.magritte.common.MagritteException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Replacing a file where renames, permissions and writes fail, and what it does to access. */
class ReplacingTest {
  private final FileSystem memory =
      Jimfs.newFileSystem(
          Configuration.unix().toBuilder().setAttributeViews("basic", "posix").build());
  private final FaultyFileSystem faulty = new FaultyFileSystem(memory);
  private final Path folder = memory.getPath("/work");
  private final Path file = folder.resolve("f");
  private final Engine engine = in(faulty.view(folder));

  private static Engine in(Path folder) {
    return Engine.builder().workingFolder(folder).allowRead(folder).allowWrite(folder).build();
  }

  @BeforeEach
  void writeOldContent() throws IOException {
    Files.writeString(file, "the old content\n");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
  }

  @AfterEach
  void close() throws IOException {
    memory.close();
  }

  private void fail(String method, IOException failure) {
    faulty.on(
        method,
        (args, real) -> {
          throw failure;
        });
  }

  private void assertOnlyFileHas(String content) throws IOException {
    assertThat(file).hasContent(content);
    assertThat(MoreFiles.listFiles(folder)).containsExactly(file);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-r-----");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "put new > f",
        "put new > f; put more",
        "(put new; exit) > f",
        "(put new; exit 0; put more) > f; put more",
        "put new | write-lines f",
        "(save) = (put new > f); save",
        "(save) = (put a; put new > f); save | count",
        "put new > f | count",
        "x = (put new > f)",
        "timeout 60 (=> put new > f)",
        "put 1 | fan 2 (_ => put new > f)",
        "out = (open-file write f); put new > $out; close-file $out"
      })
  void aFailedRenameIsAnError(String script) throws IOException {
    fail("move", new FileSystemException("f", null, "Input/output error"));

    assertThatThrownBy(() -> engine.eval(script))
        .hasMessageContaining("cannot write 'f': Input/output error");
    assertOnlyFileHas("the old content");
  }

  @Test
  void aFailedRenameCanBeCaught() {
    fail("move", new AccessDeniedException("f"));

    assertThat(engine.eval("try (=> put new > f) || put caught").values())
        .containsExactly("caught");
  }

  @Test
  void aFileThatHasBecomeAFolderIsAnError() {
    String script = "(put new; swap) > f";
    Engine swapping =
        Engine.builder()
            .workingFolder(folder)
            .allowWrite(folder)
            .action(
                "swap",
                () -> {
                  Files.delete(file);
                  Files.createDirectory(file);
                })
            .build();

    assertThatThrownBy(() -> swapping.eval(script)).hasMessageContaining("no longer a plain file");
    assertThat(file).isDirectory();
  }

  @Test
  void theOwnerGroupAndPermissionsStay() throws IOException {
    UserPrincipalLookupService users = memory.getUserPrincipalLookupService();
    Files.setOwner(file, users.lookupPrincipalByName("ann"));
    Files.setAttribute(file, "posix:group", users.lookupPrincipalByGroupName("payroll"));
    Object before = identity();

    engine.eval("put new > f");

    assertOnlyFileHas("new");
    assertThat(Files.getOwner(file).getName()).isEqualTo("ann");
    assertThat(Files.getAttribute(file, "posix:group")).hasToString("payroll");
    assertThat(identity()).as("the file was renamed over").isNotEqualTo(before);
  }

  @Test
  void noOtherUserCanReachTheDraft() throws IOException {
    List<String> modes = new CopyOnWriteArrayList<>();
    faulty.on(
        "newOutputStream",
        (args, real) -> {
          Path draftFolder = ((Path) args[0]).getParent();
          modes.add(PosixFilePermissions.toString(Files.getPosixFilePermissions(draftFolder)));
          return real.run();
        });

    engine.eval("put new > f");

    assertThat(modes).containsExactly("rwx------");
  }

  @ParameterizedTest
  @ValueSource(strings = {"posix:group", "posix:owner", "posix:permissions"})
  void aFileIsOverwrittenIfItsRightsCannotBeCopied(String attribute) throws IOException {
    UserPrincipalLookupService users = memory.getUserPrincipalLookupService();
    Files.setOwner(file, users.lookupPrincipalByName("ann"));
    Files.setAttribute(file, "posix:group", users.lookupPrincipalByGroupName("payroll"));
    faulty.on(
        "setAttribute",
        (args, real) -> {
          if (args[1].equals(attribute)) {
            throw new FileSystemException("f", null, "Operation not permitted");
          }
          return real.run();
        });
    Object before = identity();

    engine.eval("put new > f");

    assertOnlyFileHas("new");
    assertThat(identity()).isEqualTo(before);
  }

  @Test
  void aCrashKeepsAFileThatWouldBeOverwritten() throws IOException {
    fail("move", new FileSystemException("f", null, "Device or resource busy"));

    assertThatThrownBy(() -> engine.eval("(range 50000; crash no) > f")).hasMessageContaining("no");
    assertOnlyFileHas("the old content");
    engine.eval("each upper < f > f");
    assertOnlyFileHas("THE OLD CONTENT");
  }

  @Test
  void aFailedOverwritePutsTheOldContentBack() throws IOException {
    failOverwrites(1);

    assertThatThrownBy(() -> engine.eval("range 1000 > f")).hasMessageContaining("No space left");
    assertOnlyFileHas("the old content");
  }

  @Test
  void aBackupThatCannotBePutBackIsKeptAndNamed() {
    failOverwrites(2);

    assertThatThrownBy(() -> engine.eval("range 1000 > f"))
        .isInstanceOfSatisfying(
            MagritteException.class,
            error -> {
              String kept =
                  error.getMessage().replaceFirst("(?s).*old content is in (\\S+).*", "$1");
              assertThat(memory.getPath(kept)).hasContent("the old content");
            });
  }

  /** Makes the file a mount point whose next writes break off after spoiling it. */
  private void failOverwrites(int times) {
    fail("move", new FileSystemException("f", null, "Device or resource busy"));
    AtomicInteger left = new AtomicInteger(times);
    faulty.on(
        "newOutputStream",
        (args, real) -> {
          if (args[0].equals(file) && left.getAndDecrement() > 0) {
            Files.writeString(file, "half of something much longer");
            throw new IOException("No space left on device");
          }
          return real.run();
        });
  }

  private Object identity() throws IOException {
    return Files.getAttribute(file, "fileKey");
  }
}
