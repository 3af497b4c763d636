package dev.magritte.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What a test waits for is computed, as by {@code upper}, so that the line's echo is not it. */
@Timeout(120)
@Tag("soak")
class ReplIT {
  @TempDir Path home;

  @Test
  void runsLinesInOneContext() throws Exception {
    try (Pty pty = start()) {
      assertThat(pty.run("x = 'é!\\n'; put $x; print b")).isEqualTo("é!\\n\nb\n");
      assertThat(pty.run("range 3 |\reach (?n =>\rmul 2 $n)")).isEqualTo("0\n2\n4\n");
      assertThat(pty.run("eq 1 2")).isEqualTo("(failed)\n");
      assertThat(pty.run("put )")).startsWith("<line>:1:5: ");
      assertThat(pty.run("fliter")).contains("did you mean 'filter'?");
      assertThat(pty.run("log hello")).isEqualTo("INFO <line>:1:1: hello\n");
      pty.run("@macro (twice ...?body) = @quote times 2 @body");
      assertThat(pty.run("@twice put a")).isEqualTo("a\na\n");
      assertThat(pty.run("put { n = 5; s = a } { n = 10; s = b } { t = 1 }"))
          .isEqualTo(" n  s\n--  -\n 5  a\n10  b\n{ t = 1 }\n");
      assertThat(pty.run("help incr")).startsWith("incr ").contains("#> ");
      assertThat(pty.run("help")).contains("Streams\n", "count-by", "jobs");
      assertThat(pty.run("help nothing")).contains("no help for 'nothing'");
      pty.submit("exit 4");
      assertThat(pty.awaitExit()).isEqualTo(4);
    }
  }

  @Test
  void showsAVariableButCallsAFunction() throws Exception {
    try (Pty pty = start()) {
      pty.run("word = pwd; rows = [{ n = 5 } { n = 10; s = b }]; none = []; put = (=> 1)");
      pty.run("o = { name = tea; (shout) = upper $self!name }; (hi) = upper hi; fs = [%hi]");

      assertThat(pty.run("$word")).isEqualTo("pwd\n");
      assertThat(pty.run("$rows")).isEqualTo(" n  s\n--  -\n 5\n10  b\n");
      assertThat(pty.run(" %rows!-1!'s' # the last")).isEqualTo("b\n");
      assertThat(pty.run("$none")).isEqualTo("[]\n");
      assertThat(pty.run("$o!shout")).isEqualTo("TEA\n");
      assertThat(pty.run("$fs!0")).isEqualTo("HI\n");
      assertThat(pty.run("$o!nmae")).startsWith("<line>:1:1: no key").contains("  $o!nmae\n");
    }
  }

  @Test
  void helpsWithItsOwnAndTheUsersFunctions() throws Exception {
    try (Pty pty = start()) {
      pty.run("(take ?n ?s) = 1");

      assertThat(pty.run("help take")).isEqualTo("take ?n ?s\n");
      assertThat(pty.run("help help")).startsWith("help [NAME]\n\n  Describes");
    }
  }

  @Test
  void keepsItsHistoryAndReadsTheStartUpFile() throws Exception {
    Path folder = Files.createDirectories(home.resolve("settings/magritte"));
    Files.writeString(folder.resolve("init.mag"), "(shout ?s) = upper $s");
    Map<String, String> variables = Map.of("XDG_CONFIG_HOME", home.resolve("settings").toString());
    for (String keys : new String[] {"put a |\reach shout", Pty.UP}) {
      try (Pty pty = new Pty(home, variables)) {
        pty.awaitPrompt();
        assertThat(pty.run(keys)).isEqualTo("A\n");
        pty.type(Pty.CTRL_D);
        assertThat(pty.awaitExit()).isZero();
      }
    }
    assertThat(home.resolve(".local/state/magritte/history")).content().contains("each shout");
  }

  @Test
  void completesAndHighlights() throws Exception {
    Files.createDirectory(home.resolve("two words"));
    Files.writeString(home.resolve("two words/note.txt"), "noted\n");
    try (Pty pty = start()) {
      pty.run("order = { buyer = { city = Gent }; 'unit price' = 2 }");
      assertThat(pty.run("put $ord\t!bu\t!c\t $order!un\t")).isEqualTo("Gent\n2\n");
      assertThat(pty.run("range 2 | enumer\t")).isEqualTo("[0 0]\n[1 1]\n");
      assertThat(pty.run("put $order | each (?o => put $o!bu\t!'c\t)")).isEqualTo("Gent\n");
      assertThat(pty.run("put a/b | each try basenam\t")).isEqualTo("b\n");
      assertThat(pty.run("basenam\ta/b")).isEqualTo("b\n");
      assertThat(pty.run("read-lines tw\tn\t")).isEqualTo("noted\n");
      pty.run("cd tw\t");
      assertThat(Pty.plain(pty.expect("> "))).endsWith("~/two words> ");
      assertThat(pty.run("cat no\t")).isEqualTo("noted\n");
      assertThat(pty.everything()).contains("\033[32m", "\033[36m");
    }
  }

  @Test
  void ctrlCCancelsTheLineAndKeepsVariables() throws Exception {
    try (Pty pty = start()) {
      pty.submit("kept = 1; true %% upper undone; upper ready; while true true");
      pty.expect("READY");
      pty.type(Pty.CTRL_C);
      assertThat(pty.awaitPrompt()).endsWith("\nUNDONE\n");

      pty.type("dropped" + Pty.CTRL_C);
      pty.awaitPrompt();
      assertThat(pty.run("put $kept")).isEqualTo("1\n");

      pty.submit("true %% (upper stuck; sleep 600); upper ready; sleep 600");
      pty.expect("READY");
      pty.type(Pty.CTRL_C);
      pty.expect("STUCK");
      pty.type(Pty.CTRL_C);
      assertThat(pty.awaitPrompt()).contains("cleaning up in the background");
    }
  }

  @Test
  void theBackgroundGoesOnAbovePromptsAndSurvivesCtrlC() throws Exception {
    try (Pty pty = start()) {
      pty.run("c = (make-channel); & cat < $c | each upper");
      pty.run("& (until (=> exists go) (=> sleep 0.01); put late > $c; sleep 600)");
      assertThat(pty.run("jobs")).contains("process", "for the program 'cat'", "each upper");
      assertThat(pty.run("jobs | count")).isEqualTo("4\n");

      pty.submit("upper ready; sleep 600");
      pty.expect("READY");
      pty.type(Pty.CTRL_C);
      pty.awaitPrompt();

      pty.type("upper half");
      Files.createFile(home.resolve("go"));
      pty.expect("LATE");
      assertThat(pty.run("-typed")).isEqualTo("HALF-TYPED\n");

      pty.run("& (true %% upper stopped; sleep 600)");
      pty.submit("stop-jobs");
      pty.expect("STOPPED");
    }
  }

  @Test
  void aLoneProgramGetsTheTerminalAndCtrlC() throws Exception {
    Files.writeString(
        home.resolve("ask.sh"),
        """
        trap 'echo CAUGHT; read -r more; echo "MORE $more"; exit' INT
        test -t 0 && test -t 1 && echo TERMINAL
        read -r answer
        echo "GOT $answer"
        while :; do sleep 0.05; done
        """);
    try (Pty pty = start()) {
      pty.run("run = shadowed");
      assertThat(pty.run("echo 1.50 $run")).isEqualTo("1.50 shadowed\n");
      assertThat(pty.run("sh -c 'test -t 1 || echo piped' | drain")).isEqualTo("piped\n");
      assertThat(pty.run("sh -c 'exit 3'")).isEqualTo("'sh' exited with code 3\n");
      assertThat(pty.run("echo $absent")).startsWith("<line>:1:6: ").contains("  echo $absent\n");

      // This comes last, since the shell may hear of the signal only after a test's next line.
      pty.submit("sh ask.sh");
      pty.expect("TERMINAL");
      pty.type("yes\r");
      pty.expect("GOT yes");
      pty.type(Pty.CTRL_C);
      pty.expect("CAUGHT");
      pty.type("alive\r");
      pty.expect("MORE alive");
      pty.awaitPrompt();
    }
  }

  @Test
  void aProgramIsAlsoAloneInQuotesOrAfterRun() throws Exception {
    Path program =
        Files.writeString(home.resolve("my tool"), "#!/bin/sh\ntest -t 1 && echo tty; :");
    assertThat(program.toFile().setExecutable(true)).isTrue();
    try (Pty pty = start()) {
      assertThat(pty.run("'./my tool'")).isEqualTo("tty\n");
      assertThat(pty.run("run \"./my tool\" a")).isEqualTo("tty\n");
      assertThat(pty.run("run timeout 60 './my tool'")).isEqualTo("tty\n");
      assertThat(pty.run("run { out = lines } './my tool'")).isEmpty();
      assertThat(pty.run("run echo $absent")).startsWith("<line>:1:10: ");
      pty.run("(run ?name) = upper $name");
      assertThat(pty.run("run sh")).isEqualTo("SH\n");
    }
  }

  @Test
  void besideABackgroundProgramNoKeyIsLost() throws Exception {
    try (Pty pty = start()) {
      pty.run("c = (make-channel); & sh -c 'echo up; sleep 600' > $c; get < $c");
      pty.submit("sleep 0.05; run { in = inherit } sh -c 'echo ASKING; head -n 1' | each upper");
      pty.expect("ASKING");
      pty.type("whole\r");
      pty.expect("WHOLE");
      pty.awaitPrompt();

      pty.submit("upper ready; until (=> exists go) (=> sleep 0.01)");
      pty.expect("READY");
      pty.type("upper ahéad\r");
      Files.createFile(home.resolve("go"));
      pty.expect("AHÉAD");
    }
  }

  @Test
  void ctrlCWorksOnADumbTerminal() throws Exception {
    try (Pty pty = new Pty(home, Map.of("TERM", "dumb"))) {
      pty.type("upper ready; sleep 600\r");
      pty.expect("READY");
      pty.type(Pty.CTRL_C);
      pty.expect("> ");
      pty.type("upper alive\r");
      pty.expect("ALIVE");
    }
  }

  @Test
  void honoursSandboxAndNoColor() throws Exception {
    try (Pty pty = new Pty(home, Map.of("NO_COLOR", "1"), "--sandbox")) {
      pty.awaitPrompt();
      assertThat(pty.run("ls")).contains("not allowed to run", "--sandbox grants no");
      assertThat(pty.run("range 2 | count-\t\t\t\007" + "\025put 'a'")).isEqualTo("a\n");
      assertThat(pty.everything()).doesNotContainPattern("\033\\[([0-9]+;)*[349][0-7][;m]");
    }
  }

  private Pty start() throws Exception {
    Pty pty = new Pty(home);
    pty.awaitPrompt();
    return pty;
  }
}
