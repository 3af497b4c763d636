package dev.magritte;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.magritte.runtime.Tuning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs the script examples of every {@link DocsPage}, each as a {@link ScriptCase}. */
public class DocsScriptsTest {
  @TempDir Path scratch;

  @TestFactory
  List<DynamicTest> blocks() throws IOException {
    return tests(DocsPage::blocks);
  }

  @TestFactory
  List<DynamicTest> tableRows() throws IOException {
    return tests(DocsPage::rows);
  }

  private List<DynamicTest> tests(Function<DocsPage, List<ScriptCase>> examples)
      throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (DocsPage page : DocsPage.all()) {
      for (ScriptCase example : examples.apply(page)) {
        tests.add(dynamicTest(example.name(), () -> check(page, example)));
      }
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }

  private void check(DocsPage page, ScriptCase example) throws IOException {
    assertThat(example.text())
        .as("%s must state its output (#>) or its error (#! or #*)", example.name())
        .containsPattern("(?m)^#(>|[!*] \\S)");
    example.check(Tuning.DEFAULT, page.writeFiles(Files.createTempDirectory(scratch, "example")));
    example.passesTheCheckIfItRuns();
  }
}
