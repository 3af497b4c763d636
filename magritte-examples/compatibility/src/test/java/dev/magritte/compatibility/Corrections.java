package dev.magritte.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** The entries of {@code corrections.txt}: released examples whose results changed on purpose. */
final class Corrections {
  private static final String ENTRY = "(example: \\S.*\n)+reason: \\S.*\nchangelog: \\S.*";

  private record Correction(String example, String phrase) {}

  private final List<Correction> corrections = new ArrayList<>();

  Corrections(String text) {
    for (String paragraph : text.replaceAll("(?m)^#.*\n?", "").split("\n\\s*\n", -1)) {
      if (!paragraph.isBlank()) {
        add(paragraph.strip());
      }
    }
  }

  private void add(String entry) {
    assertThat(entry).as("an entry of corrections.txt").matches(ENTRY);
    List<String> values = entry.lines().map(line -> line.split(": ", 2)[1]).toList();
    for (String example : values.subList(0, values.size() - 2)) {
      corrections.add(new Correction(example, values.get(values.size() - 1)));
    }
  }

  /** A listed example must differ from its released result, and any other must not. */
  void check(Example example, Path folder) throws IOException {
    if (corrections.stream().map(Correction::example).noneMatch(example.name()::equals)) {
      example.check(folder);
      return;
    }
    assertThat(catchThrowable(() -> example.check(folder)))
        .as("'%s' must differ from its release, or leave corrections.txt", example.name())
        .isInstanceOf(AssertionError.class);
  }

  void checkAllAreAmong(Collection<String> names) {
    assertThat(corrections.stream().map(Correction::example).filter(name -> !names.contains(name)))
        .as("the names in corrections.txt that no released example has")
        .isEmpty();
  }

  /** Only the lines above the heading of the example's release can tell of a change to it. */
  void checkAllAreToldIn(String changelog) {
    for (Correction correction : corrections) {
      String version = correction.example().split(" ", 2)[0];
      int heading = changelog.indexOf("\n## " + version + "\n");
      assertThat(heading).as("the place of '## %s' in CHANGELOG.md", version).isNotNegative();
      assertThat(changelog.substring(0, heading))
          .as("what CHANGELOG.md says since %s, for '%s'", version, correction.example())
          .containsIgnoringWhitespaces(correction.phrase());
    }
  }
}
