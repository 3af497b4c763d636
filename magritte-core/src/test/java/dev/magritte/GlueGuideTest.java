package dev.magritte;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.magritte.runtime.Tuning;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs both versions of each job in the Glue guide, which must print the same lines. */
class GlueGuideTest {
  private static final Pattern JOB = Pattern.compile("(?ms)^### ([^\n]+)\n(.*?)^```sh\n(.*?)^```");
  private static final Pattern PROGRAM =
      Pattern.compile("\\b(mlr|jq|yq|curl|openssl|base64|md5sum|grep|sed|awk)\\b");

  @TempDir Path scratch;

  @TestFactory
  List<DynamicTest> jobs() throws IOException {
    DocsPage guide = DocsPage.read("docs/glue.md");
    List<MatchResult> jobs = JOB.matcher(guide.text()).results().toList();
    assertThat(jobs).hasSize(20);
    return jobs.stream().map(job -> dynamicTest(job.group(1), () -> check(guide, job))).toList();
  }

  private void check(DocsPage guide, MatchResult job) throws Exception {
    ScriptCase ours = new DocsPage(job.group(1), job.group(2)).blocks().get(0);
    ours.check(Tuning.DEFAULT, guide.writeFiles(Files.createTempDirectory(scratch, "ours")));
    String theirs = job.group(3);
    assumeInstalled("sh");
    PROGRAM.matcher(theirs).results().forEach(program -> assumeInstalled(program.group()));
    assumeTrue(!theirs.contains("mlr") || hasMiller6(), "the guide is written for Miller 6");
    Path folder = guide.writeFiles(Files.createTempDirectory(scratch, "theirs"));
    try (LoopbackServer server = theirs.contains("$server") ? new LoopbackServer() : null) {
      assertThat(run(theirs, folder, server == null ? "" : server.origin()))
          .as(theirs)
          .containsExactlyElementsOf(ours.marked(">"));
    }
  }

  private boolean hasMiller6() throws Exception {
    return !run("mlr --version", scratch, "").get(0).matches("\\D*[1-5]\\..*");
  }

  private static void assumeInstalled(String program) {
    assumeTrue(
        Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, program))),
        program + " is not installed");
  }

  private static List<String> run(String script, Path folder, String server) throws Exception {
    ProcessBuilder shell =
        new ProcessBuilder("sh", "-c", script).directory(folder.toFile()).redirectErrorStream(true);
    // The user's own settings must not change the output, nor send a request through a proxy.
    shell.environment().keySet().retainAll(List.of("PATH"));
    shell.environment().putAll(Map.of("HOME", folder.toString(), "server", server));
    Process process = shell.start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as("%s%n%s", script, output).isZero();
    return output.lines().toList();
  }
}
