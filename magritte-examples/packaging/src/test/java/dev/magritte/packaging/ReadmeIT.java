package dev.magritte.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The README's dependency is copied as it stands, so it has to spell out the version. */
class ReadmeIT {
  @Test
  void namesTheVersionThatWasBuilt() {
    assertThat(Path.of(System.getProperty("magritte.root"), "README.md"))
        .content()
        .containsIgnoringWhitespaces(
            "<artifactId>magritte-core</artifactId>",
            "<version>" + System.getProperty("magritte.version") + "</version>");
  }
}
