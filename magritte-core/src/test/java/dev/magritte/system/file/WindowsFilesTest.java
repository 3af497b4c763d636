package dev.magritte.system.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import com.google.common.io.MoreFiles;
import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.magritte.Engine;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules of Windows, on a file system in memory that acts as the JDK's does there. */
class WindowsFilesTest {
  private final FileSystem memory =
      Jimfs.newFileSystem(
          Configuration.windows().toBuilder().setAttributeViews("basic", "acl").build());
  private final FaultyFileSystem faulty = new FaultyFileSystem(memory);
  private final Path folder = memory.getPath("C:\\work");
  private final Path file = folder.resolve("f");
  private final Path granted = faulty.view(folder);
  private final Engine engine =
      Engine.builder().workingFolder(granted).allowRead(granted).allowWrite(granted).build();

  @AfterEach
  void close() throws IOException {
    memory.close();
  }

  /** Has Java describe a path as it does a junction or a cloud folder: a folder, and "other". */
  private void markAsReparsePoint(Path path) {
    BasicFileAttributes attributes = mock(BasicFileAttributes.class);
    when(attributes.isDirectory()).thenReturn(true);
    when(attributes.isOther()).thenReturn(true);
    when(attributes.lastModifiedTime()).thenReturn(FileTime.fromMillis(0));
    faulty.on("readAttributes", (args, real) -> args[0].equals(path) ? attributes : real.run());
  }

  private Path junctionToOutside() throws IOException {
    Path outside = Files.createDirectory(memory.getPath("C:\\private"));
    markAsReparsePoint(Files.createSymbolicLink(folder.resolve("junction"), outside));
    return Files.writeString(outside.resolve("secret"), "kept");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "read-lines junction/secret",
        "exists 'junction\\secret'",
        "put a > junction/secret",
        "glob 'junction/*'",
        "cd junction"
      })
  void aJunctionDoesNotLeadOut(String script) throws IOException {
    Path secret = junctionToOutside();

    assertThatThrownBy(() -> engine.eval(script)).hasMessageContaining("not allowed");
    assertThat(secret).hasContent("kept");
  }

  @Test
  void aGlobDoesNotDescendIntoAJunction() throws IOException {
    junctionToOutside();

    assertThat(engine.eval("put a > f; glob '**'").values()).containsExactly("f");
  }

  @Test
  void aJunctionIsListedAndDeletedAsALink() throws IOException {
    Path secret = junctionToOutside();
    String script =
        "list-folder { recursive = $true } | each field kind; delete-file { recursive = $true } junction";

    assertThat(engine.eval(script).values()).containsExactly("link");
    assertThat(MoreFiles.listFiles(folder)).isEmpty();
    assertThat(secret).hasContent("kept");
  }

  @Test
  void pathsHaveTheFileSystemsSeparator() {
    assertThat(engine.eval("path-join a b/c; field stem (path-parts 'C:\\a\\b.txt')").values())
        .containsExactly("a\\b\\c", "b");
  }

  @Test
  void aCloudFolderIsAFolder() throws IOException {
    markAsReparsePoint(Files.createDirectory(folder.resolve("cloud")));

    assertThat(engine.eval("put a > cloud/f; glob '**/f'").values()).containsExactly("cloud/f");
  }

  @Test
  void globsTakeBackslashes() throws IOException {
    Files.writeString(Files.createDirectories(folder.resolve("a\\b")).resolve("c.txt"), "");

    assertThat(engine.eval("glob 'a\\*\\*.txt'; glob '**\\'; glob 'C:\\work\\*'").values())
        .containsExactly("a/b/c.txt", "a/", "a/b/", "C:/work/a");
  }

  @Test
  void aFileThatIsOpenForReadingCanBeReplaced() throws IOException {
    Files.writeString(file, "old\n");
    faulty.on(
        "move",
        (args, real) -> {
          if (Files.exists((Path) args[1])) {
            throw new AccessDeniedException("f");
          }
          return real.run();
        });

    assertThat(engine.eval("in = (open-file f); get < $in; put new > f; get < f").values())
        .containsExactly("old", "new");
    assertThat(MoreFiles.listFiles(folder)).containsExactly(file);
  }

  @Test
  void aFileThatWasMovedAsideComesBackAfterAFailure() throws IOException {
    Files.writeString(file, "old\n");
    faulty.on(
        "move",
        (args, real) -> {
          if (((Path) args[0]).endsWith("new")) {
            throw new AccessDeniedException("f");
          }
          return real.run();
        });

    assertThatThrownBy(() -> engine.eval("put new > f")).hasMessageContaining("permission denied");
    assertThat(file).hasContent("old");
    assertThat(MoreFiles.listFiles(folder)).containsExactly(file);
  }

  @Test
  void theAccessControlListStays() throws IOException {
    AclEntry onlyAnn =
        AclEntry.newBuilder()
            .setType(AclEntryType.ALLOW)
            .setPrincipal(memory.getUserPrincipalLookupService().lookupPrincipalByName("ann"))
            .setPermissions(AclEntryPermission.READ_DATA)
            .build();
    Files.setAttribute(Files.writeString(file, "old"), "acl:acl", List.of(onlyAnn));

    engine.eval("put new > f");

    assertThat(file).hasContent("new");
    assertThat(Files.getAttribute(file, "acl:acl")).isEqualTo(List.of(onlyAnn));
  }
}
