package dev.magritte.compatibility;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CorrectionsTest {
  private static final String SUM = "1.0 a.mag: sum";
  private static final String HALF = "1.0 docs/b.md:7";
  private static final String CHANGED = "add 1 1\n#> 3";

  private final Corrections corrections =
      new Corrections(
          """
          # A comment.

          example: 1.0 a.mag: sum
          example: 1.0 docs/b.md:7
          reason: They were wrong.
          changelog: sums are right
          """);

  @TempDir Path folder;

  @Test
  void onlyAListedExampleMayChange() {
    assertThatCode(() -> corrections.check(new ScriptExample(HALF, CHANGED), folder))
        .doesNotThrowAnyException();
    assertThatThrownBy(() -> corrections.check(new ScriptExample("1.0 other", CHANGED), folder))
        .hasMessageContaining("1.0 other");
  }

  @Test
  void aListedExampleMustNotPass() {
    assertThatThrownBy(() -> corrections.check(new ScriptExample(SUM, "add 1 1\n#> 2"), folder))
        .hasMessageContaining("leave corrections.txt");
  }

  @Test
  void aListedExampleMustExist() {
    assertThatCode(() -> corrections.checkAllAreAmong(List.of(SUM, HALF, "1.0 other")))
        .doesNotThrowAnyException();
    assertThatThrownBy(() -> corrections.checkAllAreAmong(List.of(SUM))).hasMessageContaining(HALF);
  }

  @Test
  void theChangelogMustTellOfItInALaterVersion() {
    assertThatCode(
            () -> corrections.checkAllAreToldIn("## 1.1\n- Now sums\n  are right.\n## 1.0\n"))
        .doesNotThrowAnyException();
    assertThatThrownBy(() -> corrections.checkAllAreToldIn("## 1.1\n## 1.0\n- All sums are right."))
        .hasMessageContaining("since 1.0");
  }

  @Test
  void anEntryNeedsAReason() {
    assertThatThrownBy(() -> new Corrections("example: 1.0 a.mag: sum\nchangelog: sums\n"))
        .hasMessageContaining("an entry of corrections.txt");
  }
}
