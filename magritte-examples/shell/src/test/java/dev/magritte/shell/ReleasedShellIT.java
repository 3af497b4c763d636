package dev.magritte.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Gives today's shell the history file and the options of each released one. */
class ReleasedShellIT {
  private static final Pattern OPTION = Pattern.compile("(?m)(?<=^ {2,6}|^  -\\w, )--?\\w[\\w-]*");
  private static final Pattern ENTRY = Pattern.compile("(?s)(.+?)\n#> ([^\n]*\n)\n?");

  @TempDir Path home;

  static List<Path> releases() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("../compatibility/fixtures"))) {
      return files.filter(Files::isDirectory).map(release -> release.resolve("shell")).toList();
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void recallsEveryEntryOfTheHistory(Path fixtures) throws Exception {
    Path state = Files.createDirectories(home.resolve(".local/state/magritte"));
    Files.copy(fixtures.resolve("history"), state.resolve("history"));
    List<MatchResult> entries =
        ENTRY.matcher(Files.readString(fixtures.resolve("typed.mag"))).results().toList();
    assertThat(entries).isNotEmpty();
    int lines = entries.stream().mapToInt(ReleasedShellIT::height).sum();

    try (Pty pty = new Pty(home)) {
      pty.awaitPrompt();
      for (MatchResult entry : entries) {
        // An entry that is run joins the end, so the next one always lies behind all the others.
        String keys = Pty.UP.repeat(lines - height(entry) + 1);
        assertThat(pty.run(keys)).as(entry.group(1)).isEqualTo(entry.group(2));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void acceptsEveryOptionOfTheUsage(Path fixtures) throws Exception {
    String usage = Files.readString(fixtures.resolve("usage.txt"));
    List<String> options = OPTION.matcher(usage).results().map(MatchResult::group).toList();
    assertThat(options).contains("-e", "-h", "--help", "--sandbox");

    for (String option : options) {
      // The word is the text of -e, and the name of a script after any other option.
      Files.writeString(home.resolve("true"), "true");
      List<String> command = Mag.command(List.of(), option, "true");
      Mag.Outcome outcome = Mag.run(Mag.process(home, command), new byte[0]);
      assertThat(outcome.status()).as("mag %s: %s", option, outcome.errors()).isZero();
    }
  }

  /** Up passes through each line of an entry. */
  private static int height(MatchResult entry) {
    return (int) entry.group(1).lines().count();
  }
}
