package dev.magritte.library;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.Engine;
import dev.magritte.Internals;
import dev.magritte.runtime.Tuning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LibraryTest {
  private static final Path GROUPS = Path.of("src/main/java/dev/magritte/library");
  private static final Pattern FIND =
      Pattern.compile("(?s)static @Nullable Object find\\(.*?\n  }");
  private static final Pattern CASE = Pattern.compile("case (\".*?\") ->");

  /** Programs of POSIX, GNU and everyday development, which scripts run by their bare names. */
  private static final Path PROGRAMS = Path.of("src/test/resources/common-programs.txt");

  @Test
  void theDeclaredNamesAreThoseOfTheManual() throws IOException {
    List<String> declared = new ArrayList<>();
    try (Stream<Path> files = Files.walk(GROUPS)) {
      for (Path group : files.filter(file -> file.toString().endsWith("Commands.java")).toList()) {
        String find = FIND.matcher(Files.readString(group)).results().findFirst().get().group();
        CASE.matcher(find)
            .results()
            .forEach(names -> declared.addAll(List.of(names.group(1).split(", ", -1))));
      }
    }

    assertThat(declared)
        .map(quoted -> quoted.replace("\"", ""))
        .containsExactlyInAnyOrderElementsOf(Library.catalog().names())
        .allMatch(name -> Library.find(name) != null);
  }

  @Test
  void theNamesOfTheFirstReleaseAreAllStillThere() {
    assertThat(Library.catalog().names()).filteredOn(Library.catalog()::isOriginal).hasSize(149);
  }

  @Test
  void noLaterCommandIsNamedLikeACommonProgram() throws IOException {
    List<String> programs = List.of(Files.readString(PROGRAMS).strip().split("\\s+", -1));

    assertThat(laterNames()).doesNotContainAnyElementsOf(programs);
  }

  @ParameterizedTest
  @MethodSource("laterNames")
  void aLaterCommandLosesToACallersFunction(String name) {
    String script =
        """
        (use) = NAME 1
        (lend ?NAME) = use
        (again ?NAME) = (range 3 | each (_ => use))
        lend (?x => put lent); again [put in]
        """
            .replace("NAME", name);

    for (int compileAfter : new int[] {Integer.MAX_VALUE, 0}) {
      Engine engine = Internals.builder(new Tuning(1024, 0, compileAfter)).build();
      assertThat(engine.eval(script).values())
          .containsExactly("lent", "in", 1L, "in", 1L, "in", 1L);
    }
  }

  @Test
  void aLaterCommandDoesNotLoseToACallersData() {
    String script = "(use) = (put 1 2 | running 0 add); (lend ?running) = use; lend 5";

    assertThat(Engine.builder().build().eval(script).values()).containsExactly(1L, 3L);
  }

  @Test
  void anOriginalCommandStillComesBeforeTheCallers() {
    String script = "(use) = incr 1; (lend ?incr) = use; lend (?x => put lent)";

    assertThat(Engine.builder().build().eval(script).values()).containsExactly(2L);
  }

  static List<String> laterNames() {
    return Library.catalog().names().stream()
        .filter(name -> !Library.catalog().isOriginal(name))
        .toList();
  }
}
