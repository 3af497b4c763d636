package dev.magritte.system.grants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.Context;
import dev.magritte.Engine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GrantsTest {
  @TempDir Path root;
  private Path inside;
  private Path outside;

  @BeforeEach
  void makeFolders() throws IOException {
    inside = Files.createDirectory(root.resolve("in"));
    outside = Files.createDirectory(root.resolve("in-not"));
    Files.writeString(inside.resolve("f"), "open\n");
    Files.writeString(outside.resolve("f"), "x = private\n");
    Files.createSymbolicLink(inside.resolve("out"), outside);
    Files.createSymbolicLink(inside.resolve("dangling"), outside.resolve("new"));
  }

  private Engine.Builder granted() {
    return Engine.builder().workingFolder(inside).allowRead(inside).allowWrite(inside);
  }

  @ParameterizedTest
  @CsvSource({
    "read-lines f, allowRead(folder), files",
    "count < f, allowRead(folder), files",
    "exists f, allowRead(folder), files",
    "put *, allowRead(folder), files",
    "pwd, allowRead(folder), files",
    "dir-object ., allowRead(folder), files",
    "import f, modules(loader), files",
    "put a > g, allowWrite(folder), files",
    "open-file append g, allowWrite(folder), files",
    "file-info f, allowRead(folder), files",
    "list-folder, allowRead(folder), files",
    "read-bytes f, allowRead(folder), files",
    "write-bytes g a, allowWrite(folder), files",
    "make-folder g, allowWrite(folder), files",
    "delete-file f, allowWrite(folder), files",
    "temp-folder, allowWrite(folder), files",
    "echo a, allowPrograms(\"echo\"), programs",
    "run echo a, allowPrograms(\"echo\"), programs",
    "getenv PATH, allowEnvironment(\"PATH\"), env",
    "cd, allowEnvironment(\"HOME\"), env"
  })
  void refusalNamesTheMissingGrant(String script, String method, String property) {
    assertThatThrownBy(() -> Engine.builder().workingFolder(inside).build().eval(script))
        .hasMessageContainingAll("not allowed", method, "magritte.allow=" + property);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "read-lines ../in-not/f",
        "read-lines ../in-not/absent",
        "read-lines out/f",
        "read-lines out/../in-not/f",
        "read-lines absent/../out/f",
        "exists out/f",
        "exists out/absent",
        "exists dangling",
        "put a > dangling",
        "put a >> dangling",
        "put a > out/f",
        "put ../*",
        "put out/*",
        "cd ..",
        "cd out",
        "file-info out/f",
        "list-folder out",
        "read-bytes out/f",
        "write-bytes dangling a",
        "make-folder out/new",
        "make-folder dangling",
        "copy-file out/f g",
        "copy-file f out/new",
        "copy-file f dangling",
        "copy-file { replace = $true } f out",
        "move-file out/f g",
        "move-file f ../in-not/new",
        "delete-file out/f",
        "delete-file f ../in-not/f",
        "import out/f",
        "dir-object out",
        "o = (dir-object .); put $o!out"
      })
  void nothingLeadsOut(String script) {
    assertThatThrownBy(() -> granted().build().eval(script)).hasMessageContaining("not allowed");
    assertThat(inside.resolve("f")).hasContent("open");
    assertThat(outside.resolve("new")).doesNotExist();
    assertThat(outside.resolve("f")).hasContent("x = private");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "delete-file out",
        "delete-file out/",
        "delete-file { recursive = $true } out",
        "delete-file { recursive = $true } sub"
      })
  void deletingFollowsNoLink(String script) throws IOException {
    Files.createSymbolicLink(Files.createDirectory(inside.resolve("sub")).resolve("out"), outside);

    granted().build().eval(script);

    assertThat(inside.toFile().list()).hasSize(3);
    assertThat(outside.resolve("f")).hasContent("x = private");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"move-file out d", "move-file sub d", "copy-file { recursive = $true } sub d"})
  void onlyAScriptThatMayGoEverywherePlacesLinks(String script) throws IOException {
    Files.createSymbolicLink(Files.createDirectory(inside.resolve("sub")).resolve("out"), outside);

    assertThatThrownBy(() -> granted().build().eval(script))
        .hasMessageContaining("'out' is a link");
    assertThat(inside.toFile().list()).containsOnly("f", "out", "dangling", "sub");
    granted().allowRead(root.getRoot()).allowWrite(root.getRoot()).build().eval(script);
    assertThat(inside.resolve(script.contains("sub") ? "d/out" : "d")).isSymbolicLink();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"delete-file { recursive = $true } a", "delete-file a/b", "move-file a c"})
  void aGrantedFolderStaysWhereItIs(String script) throws IOException {
    Path nested = Files.createDirectories(inside.resolve("a/b"));

    assertThatThrownBy(() -> granted().allowRead(nested).build().eval(script))
        .hasMessageContaining("a folder that the host has named");
    assertThat(nested).isDirectory();
  }

  @Test
  void aMoveNeedsToReadAndWriteItsSource() {
    Engine writer = granted().allowWrite(outside).build();
    Engine reader = granted().allowRead(outside).build();

    assertThatThrownBy(() -> writer.eval("move-file out/f g")).hasMessageContaining("allowRead");
    assertThatThrownBy(() -> reader.eval("move-file out/f g")).hasMessageContaining("allowWrite");
    assertThat(reader.eval("copy-file out/f g; get < g").values()).containsExactly("x = private");
  }

  @Test
  void aTemporaryFolderIsWithinTheGrantsAndGoesWithItsContext() throws IOException {
    Path temporary;
    try (Context context = granted().build().newContext()) {
      String script =
          "t = (temp-folder); make-folder (path-join $t a); copy-file f (path-join $t a); put $t";
      temporary = Path.of(String.valueOf(context.eval(script).values().get(0)));
      assertThat(temporary).hasParent(inside.toRealPath());
      assertThat(temporary.resolve("a/f")).hasContent("open");
    }
    assertThat(temporary).doesNotExist();
  }

  @Test
  void globsShowNothingOutside() {
    Engine engine = granted().build();
    assertThat(engine.eval("put * **; glob '*/f'; glob '*/../*'").values())
        .containsExactly("f", "f");
  }

  @Test
  void aPathThroughTheOutsideDoesNotTellWhatIsThere() throws IOException {
    Files.createSymbolicLink(root.resolve("link"), outside.resolve("a/b"));
    String script = "put in-not link absent | each (?x => read-lines (str ../ $x /../in/f))";
    assertThat(granted().build().eval(script).values()).containsExactly("open", "open", "open");
  }

  @Test
  void aFolderMayBeGrantedThroughALink() throws IOException {
    Path link = Files.createSymbolicLink(root.resolve("link"), inside);
    Engine engine = Engine.builder().allowRead(link).value("path", link.resolve("f")).build();
    assertThat(engine.eval("read-lines $path").values()).containsExactly("open");
  }

  @Test
  void linksInACircleAreAnError() throws IOException {
    Files.createSymbolicLink(inside.resolve("loop"), Path.of("loop"));
    assertThatThrownBy(() -> granted().build().eval("read-lines loop"))
        .hasMessageContaining("circle");
  }

  @Test
  void readingAndWritingAreSeparateGrants() {
    Engine reader = Engine.builder().workingFolder(inside).allowRead(inside).build();
    Engine writer = Engine.builder().workingFolder(inside).allowWrite(inside).build();
    assertThatThrownBy(() -> reader.eval("put a > f")).hasMessageContaining("allowWrite");
    assertThatThrownBy(() -> writer.eval("put a > f; read-lines f"))
        .hasMessageContaining("allowRead");
    assertThat(inside.resolve("f")).hasContent("a");
  }

  @Test
  void aGrantedNameMeansOneFile() throws IOException {
    Path impostor = Files.writeString(inside.resolve("echo"), "#!/bin/sh\necho impostor\n");
    assertThat(impostor.toFile().setExecutable(true)).isTrue();
    Engine engine = granted().allowPrograms("echo").build();

    assertThat(engine.eval("echo a; run { env = { PATH = (pwd) } } echo b").values())
        .containsExactly("a", "b");
    assertThatThrownBy(() -> engine.eval("./echo")).hasMessageContaining("not allowed");
    assertThatThrownBy(() -> engine.eval("./absent")).hasMessageContaining("not allowed");
    assertThatThrownBy(() -> engine.eval("o = (dir-object .); $o!echo"))
        .hasMessageContaining("not allowed");
    assertThatThrownBy(() -> engine.eval("run { env = { LD_PRELOAD = x } } echo"))
        .hasMessageContaining("allowAllPrograms()");
    assertThatThrownBy(() -> engine.eval("run { err = inherit } echo"))
        .hasMessageContaining("allowAllPrograms()");
    assertThatThrownBy(() -> engine.eval("run { out = inherit } echo"))
        .hasMessageContaining("allowAllPrograms()");
  }

  @Test
  void aGrantedPathDoesNotMoveWithTheWorkingFolder() throws IOException {
    for (Path folder : new Path[] {inside, Files.createDirectory(inside.resolve("sub"))}) {
      Path tool = Files.writeString(folder.resolve("tool"), "#!/bin/sh\necho ran\n");
      assertThat(tool.toFile().setExecutable(true)).isTrue();
    }
    Engine engine = granted().allowPrograms("./tool").build();
    assertThat(engine.eval("./tool; cd sub; ../tool").values()).containsExactly("ran", "ran");
    assertThatThrownBy(() -> engine.eval("cd sub; ./tool")).hasMessageContaining("not allowed");
  }

  @Test
  void eachContextHasItsOwnWorkingFolder() throws IOException {
    Path sub = Files.createDirectory(inside.resolve("sub")).toRealPath();
    Engine engine = granted().build();
    try (Context moved = engine.newContext();
        Context other = engine.newContext()) {
      moved.eval("cd sub");
      assertThat(moved.eval("pwd").values()).containsExactly(sub.toString());
      assertThat(other.eval("pwd").values()).containsExactly(sub.getParent().toString());
    }
  }

  @Test
  void variablesAreGrantedByName() {
    Engine engine = Engine.builder().allowEnvironment("PATH").build();
    assertThat(engine.eval("getenv PATH").values()).containsExactly(System.getenv("PATH"));
    assertThatThrownBy(() -> engine.eval("getenv HOME")).hasMessageContaining("not allowed");
  }
}
