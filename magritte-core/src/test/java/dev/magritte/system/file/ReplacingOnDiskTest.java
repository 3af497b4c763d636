package dev.magritte.system.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.magritte.Engine;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Replacing a file under Linux's own access control lists and mounts, where they can be had. */
@EnabledOnOs(OS.LINUX)
class ReplacingOnDiskTest {
  @TempDir Path folder;

  /** Runs a script in a JVM of its own, with its working folder granted. */
  static final class Main {
    private Main() {}

    public static void main(String[] args) {
      eval(Path.of("").toAbsolutePath(), args[0]);
    }
  }

  private static void eval(Path folder, String script) {
    Engine.builder()
        .workingFolder(folder)
        .allowRead(folder)
        .allowWrite(folder)
        .build()
        .eval(script);
  }

  /** Returns what a shell command prints. In it, {@code $JAVA $MAIN} runs {@link Main}. */
  private String shell(String command) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder("sh", "-c", command).directory(folder.toFile());
    String classes =
        System.getProperty("jdk.module.path", "") + ":" + System.getProperty("java.class.path");
    builder.environment().put("CLASSPATH", classes);
    builder.environment().put("JAVA", System.getProperty("java.home") + "/bin/java");
    builder.environment().put("MAIN", Main.class.getName());
    Process process = builder.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    process.waitFor();
    return output.strip();
  }

  private void assumeWorks(String command) throws IOException, InterruptedException {
    assumeTrue(shell(command + " && echo works").endsWith("works"), command);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "chmod 600 f && setfacl -m u:4242:r f",
        "chmod 644 f && setfacl -m u:4242:- f",
        "chmod 640 f && setfacl -d -m u:4242:rw .",
        "chmod 664 f && setfacl -d -m u:4242:rw .",
        "truncate -s 9M f && chmod 644 f && setfacl -m u:4242:- f"
      })
  void theAccessControlListStaysAsItWas(String setUp) throws Exception {
    assumeWorks("echo old > f && " + setUp);
    String before = shell("getfacl -n f");

    eval(folder, "put new > f");

    assertThat(shell("getfacl -n f")).isEqualTo(before);
    assertThat(shell("cat f; ls -A")).isEqualTo("new\nf");
  }

  @Test
  void aNewFileGetsWhatItsFolderGives() throws Exception {
    assumeWorks("setfacl -d -m u:4242:rw . && echo a > usual");

    eval(folder, "put new > f");

    assertThat(shell("getfacl -cn f")).isEqualTo(shell("getfacl -cn usual"));
  }

  @Test
  void aBindMountIsOverwritten() throws Exception {
    assumeWorks("echo the old content > source; touch f; unshare -rm mount --bind source f");

    String output =
        shell("unshare -rm sh -c 'mount --bind source f && \"$JAVA\" \"$MAIN\" \"put new > f\"'");

    assertThat(output).isEmpty();
    assertThat(shell("cat source; ls -A")).isEqualTo("new\nf\nsource");
  }

  @Test
  void theContentIsSyncedBeforeTheRenameAndTheFolderAfterIt() throws Exception {
    String trace = "strace -f -qq -e signal=none -e trace=fsync,/^rename -o calls ";
    assumeWorks("echo old > f; " + trace + "true");

    String calls =
        shell(trace + "\"$JAVA\" \"$MAIN\" 'put new > f'; grep -oE ' (fsync|rename)' calls");

    assertThat(calls.lines().map(String::strip)).containsExactly("fsync", "rename", "fsync");
  }
}
