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
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** Runs every file of {@link ScriptCase}s. {@code -Dcases=TEXT} picks files by part of the path. */
class ScriptCasesTest {
  private static final Path CASES = Path.of("src/test/resources/cases");
  private static final int NEVER = Integer.MAX_VALUE;

  @TempDir Path scratch;

  @TestFactory
  List<DynamicTest> interpreted() throws IOException {
    return tests(new Tuning(Tuning.DEFAULT.slice(), 0, NEVER));
  }

  @TestFactory
  @Tag("soak")
  List<DynamicTest> withTimeSliceOfOneStep() throws IOException {
    return tests(new Tuning(1, 0, NEVER));
  }

  @TestFactory
  @Tag("soak")
  List<DynamicTest> compiled() throws IOException {
    return tests(new Tuning(Tuning.DEFAULT.slice(), 0, 0));
  }

  @TestFactory
  @Tag("soak")
  List<DynamicTest> compiledUnderARandomSchedule() throws IOException {
    return tests(new Tuning(5, 20_190_801, 0));
  }

  @TestFactory
  List<DynamicTest> compiledOnAGuessAfterOneCall() throws IOException {
    return tests(new Tuning(Tuning.DEFAULT.slice(), 0, 1));
  }

  @TestFactory
  List<DynamicTest> passTheCheck() throws IOException {
    return tests(each -> each::passesTheCheckIfItRuns);
  }

  private List<DynamicTest> tests(Tuning tuning) throws IOException {
    return tests(each -> () -> each.check(tuning, Files.createTempDirectory(scratch, "case")));
  }

  private List<DynamicTest> tests(Function<ScriptCase, Executable> test) throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    try (Stream<Path> files = Files.walk(CASES).filter(Files::isRegularFile)) {
      for (Path file : files.sorted().toList()) {
        String name = CASES.relativize(file).toString();
        if (name.contains(System.getProperty("cases", ""))) {
          for (ScriptCase each : ScriptCase.parse(Files.readString(file))) {
            tests.add(dynamicTest(name + ": " + each.name(), test.apply(each)));
          }
        }
      }
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }
}
