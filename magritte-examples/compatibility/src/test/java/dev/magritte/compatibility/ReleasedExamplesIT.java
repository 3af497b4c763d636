package dev.magritte.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs each release's script cases and manual examples on today's engine. */
class ReleasedExamplesIT {
  private static final String CASES = "magritte-core/src/test/resources/cases";

  private final List<Example> examples = new ArrayList<>();
  private Corrections corrections;

  @BeforeEach
  void read() throws IOException {
    corrections = new Corrections(Files.readString(Path.of("corrections.txt")));
    for (Release release : Release.all()) {
      for (Path file : Release.files(release.sources().resolve(CASES), ".mag")) {
        examples.addAll(ScriptExample.casesOf(release, file));
      }
      examples.addAll(manualOf(release));
    }
  }

  @TestFactory
  Stream<DynamicTest> giveTheirReleasedResults(@TempDir Path scratch) {
    return examples.stream()
        .map(example -> dynamicTest(example.name(), () -> check(example, scratch)));
  }

  @Test
  void everyCorrectionNamesOneExample() {
    List<String> names = examples.stream().map(Example::name).toList();
    assertThat(names).doesNotHaveDuplicates();
    corrections.checkAllAreAmong(names);
  }

  @Test
  void theChangelogTellsOfEveryCorrection() throws IOException {
    corrections.checkAllAreToldIn(Files.readString(Path.of("../../CHANGELOG.md")));
  }

  private void check(Example example, Path scratch) throws IOException {
    corrections.check(example, Files.createTempDirectory(scratch, "example"));
  }

  private static List<Example> manualOf(Release release) throws IOException {
    List<Example> found = new ArrayList<>();
    for (Path folder : List.of(release.sources(), release.sources().resolve("docs"))) {
      for (Path page : Release.files(folder, ".md")) {
        found.addAll(ManualPage.examplesOf(release, page));
      }
    }
    assertThat(found)
        .as("the examples in the manual of %s", release)
        .hasAtLeastOneElementOfType(ScriptExample.class)
        .hasAtLeastOneElementOfType(JavaExample.class);
    return found;
  }
}
