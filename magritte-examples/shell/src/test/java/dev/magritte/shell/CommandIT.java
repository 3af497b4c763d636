package dev.magritte.shell;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.net.httpserver.HttpServer;
import dev.magritte.shell.Mag.Outcome;
import java.io.BufferedReader;
import java.io.File;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CommandIT {
  private final List<Process> started = new ArrayList<>();
  @TempDir Path home;

  @AfterEach
  void stopProcesses() {
    started.forEach(Process::destroyForcibly);
  }

  @Test
  void runsAFileAndItsMainWithoutLoadingPicocliOrJLine() throws Exception {
    Files.writeString(home.resolve("a.mag"), "(__main__) = (for $args; each upper)\nprint é");
    List<String> log = List.of("-Xlog:class+load:file=classes.txt");
    List<String> command = Mag.command(log, "a.mag", "--help", "@a.mag", "-e");

    Outcome outcome = Mag.run(Mag.process(home, command), "ñ\r\nb".getBytes(UTF_8));

    assertThat(outcome).isEqualTo(new Outcome(0, "é\n--help\n@a.mag\n-e\nÑ\nB\n", ""));
    assertThat(Files.readString(home.resolve("classes.txt")))
        .contains("dev.magritte.Engine")
        .doesNotContain("picocli", "org.jline");
  }

  @Test
  void showsWarningsAndOnlyWhenStrictEndsOnThem() throws Exception {
    byte[] script = "put [a, b]\nput '1' '1' | filter eq 1".getBytes(UTF_8);

    Outcome lenient = feed(script);
    Outcome strict = feed(script, "--strict");

    assertThat(lenient.status()).isZero();
    assertThat(lenient.out()).isEqualTo("[a, b]\n");
    assertThat(lenient.errors().lines().filter(line -> line.contains(": warning: ")))
        .extracting(line -> line.substring(0, line.indexOf(' ')))
        .containsExactly("<stdin>:1:6:", "<stdin>:2:15:");
    assertThat(strict.status()).isEqualTo(2);
    assertThat(strict.out()).isEmpty();
    assertThat(strict.errors()).startsWith("<stdin>:1:6: the comma");
  }

  @Test
  void runsAScriptFromStandardInput() throws Exception {
    assertThat(feed("put 1\nexit 7".getBytes(UTF_8))).isEqualTo(new Outcome(7, "1\n", ""));
    assertThat(feed("put $args".getBytes(UTF_8), "-", "a").out()).isEqualTo("[a]\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "false ~ 1 ~ ''",
        "put ( ~ 2 ~ -e:1:5",
        "crash broken ~ 2 ~ broken",
        "& crash unheard ~ 0 ~ unheard",
        "(f) = put (f); f ~ 2 ~ call depth limit",
        "pow 400000000 10 ~ 2 ~ number digits limit",
        "count-forever | collect ~ 2 ~ memory limit of the Java heap"
      })
  void tellsHowItEnded(String script, int status, String error) throws Exception {
    List<String> command = Mag.command(List.of("-Xmx48m"), "-e", script);

    Outcome outcome = Mag.run(Mag.process(home, command), new byte[0]);

    assertThat(outcome.status()).isEqualTo(status);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.errors()).contains(error).doesNotContain("Exception", "\tat ");
  }

  @ParameterizedTest
  @CsvSource({"--sandbx, --sandbox", "-e, SOURCE", "absent.mag, no such file", "., it is a folder"})
  void explainsBadUsage(String argument, String error) throws Exception {
    Outcome outcome = run(argument);

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.errors()).startsWith("mag: ").contains(error);
  }

  @Test
  void describesItself() throws Exception {
    assertThat(run("--help").out()).startsWith("Usage: mag").contains("--sandbox");
    assertThat(run("--version"))
        .isEqualTo(new Outcome(0, "Magritte " + System.getProperty("magritte.version") + "\n", ""));
  }

  @Test
  void checksWithoutRunning() throws Exception {
    Outcome outcome = run("--check", "-e", "put a | fliter odd");

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.errors()).contains("did you mean 'filter'?");
    assertThat(run("--check", "-e", "put $args")).isEqualTo(new Outcome(0, "", ""));
  }

  @Test
  void reportsOnStandardErrorWhatItWatched() throws Exception {
    Outcome outcome = run("--trace", "--profile", "--graph", "-e", "put tea | each upper");

    assertThat(outcome.out()).isEqualTo("TEA\n");
    assertThat(outcome.errors()).contains("TEA", "read ms", "flowchart");
  }

  @Test
  void aSandboxGrantsNothing() throws Exception {
    String script = "not try (=> put a > f) && not try getenv HOME && not try ls && put refused";

    assertThat(run("--sandbox", "-e", script).out()).isEqualTo("refused\n");
    assertThat(home.resolve("f")).doesNotExist();
    assertThat(run("-e", "put a > f; cat f").out()).isEqualTo("a\n");
  }

  @Test
  void hasEveryFormat() throws Exception {
    String script = "put 'k = 1' | from-toml | to-yaml; put '<a/>' | from-xml | to-xml";
    assertThat(run("-e", script).out()).isEqualTo("k: 1\n<a/>\n");
  }

  @Test
  void httpTakesItsOwnOption() throws Exception {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          exchange.sendResponseHeaders(204, -1);
          exchange.close();
        });
    server.start();
    try {
      String origin = "http://127.0.0.1:" + server.getAddress().getPort();
      String script = "field status (http-request " + origin + ")";
      assertThat(run("-e", script).errors()).contains("mag: --allow-http grants");
      assertThat(run("--allow-http", "-e", script).out()).isEqualTo("204\n");
      assertThat(run("--sandbox", "--allow-http=" + origin, "-e", script).out()).isEqualTo("204\n");
      assertThat(run("--allow-http=" + origin + "/a", "-e", script).errors()).contains("no origin");
    } finally {
      server.stop(0);
    }
  }

  @Test
  void aRefusalNamesTheSandbox() throws Exception {
    String errors = run("--sandbox", "-e", "& getenv HOME; read-lines f").errors();

    assertThat(errors.lines()).filteredOn(line -> line.startsWith("mag: --sandbox ")).hasSize(2);
    assertThat(run("--sandbox", "--check", "-e", "ls").errors()).contains("mag: --sandbox ");
    assertThat(run("--sandbox", "-e", "crash broken").errors()).doesNotContain("--sandbox");
  }

  @Test
  void decodesItsInputAsFilesAre() throws Exception {
    assertThat(feed("thé\r\n".getBytes(ISO_8859_1), "-e", "drain").out()).isEqualTo("thé\n");
    assertThat(feed("thé\r\n".getBytes(UTF_16), "-e", "drain").out()).isEqualTo("thé\n");
  }

  @Test
  void stopsAtInputThatMixesEncodings() throws Exception {
    // In ISO 8859-1 the first line is the two bytes that spell é in UTF-8.
    Outcome outcome = feed("Ã©\nbad é\n".getBytes(ISO_8859_1), "-e", "drain");

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.out()).isEqualTo("é\n");
    assertThat(outcome.errors()).contains("<stdin>:2: the byte E9 is not UTF-8");
  }

  @Test
  void keepsAllItsOutputInOrder() throws Exception {
    String script = "range 500; print a; log b; range 500; run { out = inherit } echo c; put d";
    Process process = start(process(script).redirectErrorStream(true));

    List<String> lines = process.inputReader(UTF_8).lines().toList();

    assertThat(lines).hasSize(1004).endsWith("499", "c", "d");
    assertThat(lines.subList(499, 503)).containsExactly("499", "a", "INFO -e:1:21: b", "0");
  }

  @Test
  void answersEachLineBeforeTheNextArrives() throws Exception {
    Process process = start(process("each upper"));
    BufferedReader answers = process.inputReader(UTF_8);

    for (int i = 0; i < 100; i++) {
      process.outputWriter(UTF_8).append("a" + i + "\n").flush();
      assertThat(answers.readLine()).isEqualTo("A" + i);
    }
  }

  @Test
  void endsQuietlyWhenItsReaderLeaves() throws Exception {
    Process process = start(process("true %% put done > mark; count-forever"));
    assertThat(process.inputReader(UTF_8).readLine()).isEqualTo("0");

    process.getInputStream().close();

    assertThat(process.waitFor()).isZero();
    assertThat(process.getErrorStream()).isEmpty();
    assertThat(home.resolve("mark")).hasContent("done");
  }

  @Test
  void reportsAFullDisk() throws Exception {
    File full = new File("/dev/full");
    assumeTrue(full.exists());

    Process process = start(process("put a").redirectOutput(full));

    assertThat(process.waitFor()).isEqualTo(2);
    assertThat(process.errorReader(UTF_8).readLine()).startsWith("mag: cannot write the output");
  }

  @Test
  void sigtermRunsCompensationsEvenIfTheReaderHasStalled() throws Exception {
    Process process = start(process("true %% put done > mark; count-forever"));
    assertThat(process.inputReader(UTF_8).readLine()).isEqualTo("0");

    process.toHandle().destroy();

    assertThat(process.waitFor()).isEqualTo(143);
    assertThat(process.getErrorStream()).isEmpty();
    assertThat(home.resolve("mark")).hasContent("done");
  }

  @Test
  void ctrlCRunsCompensations() throws Exception {
    try (Pty pty = new Pty(home, "-e", "true %% put undone; put ready; sleep 600")) {
      pty.expect("ready");
      pty.type(Pty.CTRL_C);
      pty.expect("undone");
      assertThat(pty.awaitExit()).isEqualTo(130);
    }
  }

  private Outcome run(String... arguments) throws Exception {
    return feed(new byte[0], arguments);
  }

  private Outcome feed(byte[] input, String... arguments) throws Exception {
    return Mag.run(Mag.process(home, Mag.command(List.of(), arguments)), input);
  }

  private ProcessBuilder process(String script) {
    return Mag.process(home, Mag.command(List.of(), "-e", script));
  }

  private Process start(ProcessBuilder builder) throws Exception {
    Process process = builder.start();
    started.add(process);
    return process;
  }
}
