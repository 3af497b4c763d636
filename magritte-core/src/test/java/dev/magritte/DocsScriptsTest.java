package dev.magritte;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.magritte.runtime.Tuning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs the script examples of every {@link DocsPage}, each as a {@link ScriptCase}. */
public class DocsScriptsTest {
  @TempDir Path scratch;

  @TestFactory
  List<DynamicTest> blocks() throws IOException {
    return tests(DocsPage.all().stream().flatMap(page -> page.blocks().stream()).toList());
  }

  @TestFactory
  List<DynamicTest> tableRows() throws IOException {
    return tests(DocsPage.all().stream().flatMap(page -> page.rows().stream()).toList());
  }

  private List<DynamicTest> tests(List<ScriptCase> examples) {
    assertThat(examples).isNotEmpty();
    List<DynamicTest> tests = new ArrayList<>();
    for (ScriptCase example : examples) {
      tests.add(dynamicTest(example.name(), () -> check(example)));
    }
    return tests;
  }

  private void check(ScriptCase example) throws IOException {
    assertThat(example.text())
        .as("%s must state its output (#>) or its error (#! or #*)", example.name())
        .containsPattern("(?m)^#(>|[!*] \\S)");
    example.check(Tuning.DEFAULT, Files.createTempDirectory(scratch, "example"));
    example.passesTheCheckIfItRuns();
  }
}
