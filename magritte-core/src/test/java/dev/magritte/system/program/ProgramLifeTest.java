package dev.magritte.system.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.io.MoreFiles;
import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.Script;
import dev.magritte.common.MagritteException;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@EnabledOnOs(OS.LINUX)
@Timeout(300)
@Tag("soak")
class ProgramLifeTest {
  /** Outputs its own process id and its child's, and then stays silent. */
  private static final String FAMILY = "sh -c 'sleep 600 & echo $$ $!; wait'";

  private final Engine engine = Engine.builder().allowAllPrograms().build();

  @Test
  void aThousandEarlyStopsLeaveNothing() throws IOException, InterruptedException {
    Script script = engine.compile("yes | take 1");
    List<ProcessHandle> children = ProcessHandle.current().children().toList();
    long pipes = openPipes();
    for (int i = 0; i < 1000; i++) {
      assertThat(script.run().values()).containsExactly("y");
    }
    assertThat(ProcessHandle.current().children().filter(child -> !children.contains(child)))
        .isEmpty();
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().equals("magritte-program")) {
        thread.join();
      }
    }
    assertThat(openPipes()).isLessThanOrEqualTo(pipes);
  }

  @Test
  void descendantsStopWhenTheReaderLeaves() {
    awaitEnd(engine.eval(FAMILY + " | take 1").values());
  }

  @Test
  void aProgramThatIgnoresTheRequestIsKilled() {
    awaitEnd(engine.eval("sh -c 'trap \"\" TERM; sleep 600 & echo $$ $!; wait' | take 1").values());
  }

  @Test
  void aProgramMayCleanUpBeforeItEnds() {
    StringWriter errors = new StringWriter();
    try (Context context = engine.contextBuilder().errorWriter(errors).build()) {
      context.eval("sh -c 'trap \"echo bye >&2; exit\" TERM; sleep 600 & echo a; wait' | take 1");
    }
    assertThat(errors.toString()).contains("bye");
  }

  @Test
  void cancellingStopsTheFamily() {
    List<Object> ids = new ArrayList<>();
    try (Context context =
        engine
            .contextBuilder()
            .output(
                line -> {
                  ids.add(line);
                  Thread.currentThread().interrupt();
                })
            .build()) {
      assertThatThrownBy(() -> context.eval(FAMILY)).hasMessageContaining("cancelled");
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    awaitEnd(ids);
  }

  @Test
  void closingAStreamStopsTheFamily() {
    List<Object> ids;
    try (Stream<Object> lines = engine.compile(FAMILY).stream()) {
      ids = lines.limit(1).toList();
    }
    awaitEnd(ids);
  }

  @Test
  void aProgramThatWaitsForInputLivesAsLongAsItsContext() {
    List<Object> ids;
    try (Context context = engine.newContext()) {
      context.eval("in = (make-channel); out = (make-channel)");
      context.eval("& sh -c 'read x; echo $$; cat' < $in > $out");
      // Two parked processes keep the channels open between evaluations.
      context.eval("& sleep-forever > $in; & sleep-forever < $out");
      ids = context.eval("put go > $in; get < $out").values();
      assertThat(isRunning(ids.get(0).toString())).isTrue();
    }
    awaitEnd(ids);
  }

  @Test
  void muchOnStandardErrorBlocksNothing() {
    StringWriter errors = new StringWriter();
    try (Context context = engine.contextBuilder().errorWriter(errors).build()) {
      assertThat(context.eval("sh -c 'seq 100000 >&2; echo done'").values())
          .containsExactly("done");
    }
    assertThat(errors.toString().lines()).hasSize(100_000);
  }

  @Test
  void anInheritedOutputIsTheJvmsOwn(@TempDir Path folder) throws IOException {
    Path seen = folder.resolve("seen");
    engine.eval(
        "run { out = inherit } sh -c 'x=$(readlink /proc/$$/fd/1); echo \"$x\" > \"$0\"' '%s'"
            .formatted(seen));
    assertThat(seen).hasContent(Files.readSymbolicLink(Path.of("/proc/self/fd/1")).toString());
  }

  /** The shell batches what is printed, and lets go of it at this flush. */
  @ParameterizedTest
  @CsvSource({"{ in = inherit }, 1", "{ out = inherit }, 1", "{ out = lines }, 0"})
  void aBareFlushComesBeforeAProgramInheritsTheTerminal(
      String options, int flushes, @TempDir Path folder) {
    Path started = folder.resolve("started");
    List<Boolean> hadStarted = new ArrayList<>();
    StringWriter writer =
        new StringWriter() {
          @Override
          public void flush() {
            hadStarted.add(Files.exists(started));
          }
        };
    try (Context context = engine.contextBuilder().writer(writer).build()) {
      context.eval("run %s touch '%s'".formatted(options, started));
    }
    assertThat(started).exists();
    assertThat(writer.toString()).isEmpty();
    assertThat(hadStarted).hasSize(flushes).doesNotContain(true);
  }

  /** The shell knows a program that Ctrl-C ended by the end of this reason. */
  @Test
  void theReasonForAFailedProgramEndsWithItsCode() {
    assertThatExceptionOfType(MagritteException.class)
        .isThrownBy(() -> engine.eval("sh -c 'exit 130'"))
        .extracting(MagritteException::reason)
        .isEqualTo("'sh' exited with code 130");
  }

  /** An orphan that has ended stays listed until the system reaps it, so its state is read. */
  private static void awaitEnd(List<Object> lines) {
    assertThat(lines).hasSize(1);
    String[] ids = lines.get(0).toString().split(" ", -1);
    assertThat(ProcessHandle.of(Long.parseLong(ids[0]))).isEmpty();
    for (String id : ids) {
      while (isRunning(id)) {
        assertThat(Thread.currentThread().isInterrupted()).as("%s still runs", id).isFalse();
        Thread.onSpinWait();
      }
    }
  }

  private static boolean isRunning(String id) {
    try {
      return !Files.readString(Path.of("/proc", id, "stat")).contains(") Z ");
    } catch (IOException gone) {
      return false;
    }
  }

  private static long openPipes() throws IOException {
    long pipes = 0;
    for (Path descriptor : MoreFiles.listFiles(Path.of("/proc/self/fd"))) {
      try {
        pipes += Files.readSymbolicLink(descriptor).toString().startsWith("pipe:") ? 1 : 0;
      } catch (NoSuchFileException ignored) {
        // The listing's own descriptor has been closed since.
      }
    }
    return pipes;
  }
}
