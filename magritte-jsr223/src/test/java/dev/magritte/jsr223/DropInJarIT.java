package dev.magritte.jsr223;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.script.ScriptEngineFactory;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class DropInJarIT {
  @TempDir Path folder;

  /** Evaluates its argument, after a line that marks the end of the lookup. */
  static final class Evaluate {
    private Evaluate() {}

    public static void main(String[] args) throws ScriptException {
      ScriptEngineFactory factory = null;
      for (ScriptEngineFactory each : new ScriptEngineManager().getEngineFactories()) {
        factory = each.getNames().contains("mag") ? each : factory;
      }
      System.out.println("found");
      System.out.println(factory.getScriptEngine().eval(args[0]));
    }
  }

  @Test
  void holdsNothingOutsideItsOwnNamespace() throws Exception {
    try (ZipFile jar = new ZipFile(Launch.DROP_IN.toFile())) {
      List<String> files =
          jar.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName).toList();
      assertThat(files)
          .filteredOn(name -> !name.startsWith("dev/magritte/"))
          .allMatch(name -> name.startsWith("META-INF/") && !name.endsWith(".class"))
          .filteredOn(name -> name.startsWith("META-INF/services/"))
          .filteredOn(name -> !name.startsWith("META-INF/services/dev.magritte."))
          .containsExactly("META-INF/services/javax.script.ScriptEngineFactory");
    }
  }

  @Test
  void reportsTheVersionThatWasBuilt() {
    assertThat(new MagritteScriptEngineFactory().getEngineVersion()).isEqualTo(Launch.VERSION);
  }

  @Test
  void runsItsRelocatedLibrariesQuietly() throws Exception {
    String script =
        """
        log unheard
        put [1 a] | to-json | from-json | to-json | each print
        put name,n tea,2 | from-csv | to-csv | each print
        matches '^t.a$' tea
        """;
    Launch run = Launch.main(folder, Evaluate.class, "-Dslf4j.provider=the.hosts.Own", script);
    assertThat(run.errors()).isEmpty();
    assertThat(run.out().lines()).containsExactly("found", "[1,\"a\"]", "name,n", "tea,2", "true");
  }

  @Test
  void hasEveryFormat() throws Exception {
    String script =
        """
        put 'n = 1' | from-toml | to-yaml | from-yaml | each print
        put '<a>2</a>' | from-xml | to-xml
        """;
    Launch run = Launch.main(folder, Evaluate.class, "-Xshare:auto", script);
    assertThat(run.errors()).isEmpty();
    assertThat(run.out().lines()).containsExactly("found", "{ n = 1 }", "<a>2</a>");
  }

  @Test
  void startsWithLittleLoaded() throws Exception {
    Launch run = Launch.main(folder, Evaluate.class, "-verbose:class", "add 1 2");
    List<String> lines = run.out().lines().toList();
    assertThat(lines).contains("3");
    // Reflection on the factory's constructors loads Engine, and nothing that is behind it.
    assertThat(lines.subList(0, lines.indexOf("found")))
        .filteredOn(line -> line.contains(" dev.magritte.") && !line.contains("DropInJarIT"))
        .isNotEmpty()
        .allMatch(line -> line.matches(".* dev.magritte.(Engine|jsr223.\\w+Factory) .*"));
    assertThat(lines)
        .noneMatch(line -> line.contains(" dev.magritte.shaded."))
        .noneMatch(line -> line.matches(".* (javax.xml|java.net.http|dev.magritte.format)\\..*"))
        .noneMatch(line -> line.matches(".* dev.magritte.jsr223.\\S*Lambda.*"));
  }

  @Test
  void jrunscriptRunsAFileWithArgumentsAndInput() throws Exception {
    Files.writeString(folder.resolve("shout.mag"), "print ...$arguments; each upper | each print");
    Launch run = jrunscript("a\nb\n", "shout.mag", "x", "y");
    assertThat(run.out().lines()).containsExactly("x y", "A", "B");
    assertThat(run.status()).isZero();
  }

  @Test
  void jrunscriptShowsAnErrorWithItsPlace() throws Exception {
    Files.writeString(folder.resolve("bad.mag"), "print before\nrange 3 | fliter is-odd");
    Launch run = jrunscript("", "-f", "bad.mag");
    assertThat(run.out().lines()).containsExactly("before");
    assertThat(run.errors())
        .contains("bad.mag:2:11: no command named 'fliter'")
        .containsOnlyOnce("2:11")
        .doesNotContain("line number");
    assertThat(run.status()).isNotZero();
  }

  @Test
  void jrunscriptKeepsStateBetweenPromptLines() throws Exception {
    Launch run = jrunscript("c = (make-channel)\n& range 40 50 > $c\ncrash no\nadd 2 (get < $c)\n");
    assertThat(run.out() + run.errors()).contains("42");
  }

  @Test
  void jrunscriptGrantsThroughTheProperty() throws Exception {
    Files.writeString(folder.resolve("note.txt"), "tea\n");
    String script = "print (read-lines note.txt)";
    assertThat(jrunscript("", "-e", script).status()).isNotZero();
    assertThat(jrunscript("", "-Dmagritte.allow=files", "-e", script).out().lines())
        .containsExactly("tea");
  }

  private Launch jrunscript(String input, String... args) throws Exception {
    assumeTrue(Files.exists(Launch.tool("jrunscript")), "this JDK has no jrunscript");
    List<String> words = new ArrayList<>(List.of("-cp", Launch.DROP_IN.toString(), "-l", "mag"));
    words.addAll(List.of(args));
    return Launch.of(folder, input, "jrunscript", words);
  }
}
