package dev.magritte.examples;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the examples by the commands that the manual gives. */
class LaunchersIT {
  private static final Path EXAMPLE = Command.ROOT.resolve("bin/example");
  private static final Path MAG = Command.ROOT.resolve("bin/mag");
  private static final Path TOP_WORDS = Scripts.FOLDER.resolve("top-words.mag");

  @TempDir Path folder;

  @Test
  void threeHostsCountARealTextAsPlainJavaDoes() throws Exception {
    Path text = Scripts.FOLDER.resolve("data/cc0.txt");
    List<String> expected = countInPlainJava(text);

    assertThat(expected).hasSize(10).startsWith("    66 the");
    assertThat(Command.run(folder, EXAMPLE, "top-words").output()).isEqualTo(expected);
    assertThat(Command.run(folder, EXAMPLE, "top-words-jsr223").output()).isEqualTo(expected);
    assertThat(Command.run(folder, MAG, TOP_WORDS, text).output()).isEqualTo(expected);
  }

  @Test
  void threeHostsAgreeOnAnUntidyFile() throws Exception {
    String name = "my notes.txt";
    Files.writeString(folder.resolve(name), "\uFEFFThé, “thé”\r\n\r\n-- 42 don't\tB a THÉ!");
    List<String> expected = List.of("     3 thé", "     1 a", "     1 b", "     1 don't");

    assertThat(Command.run(folder, EXAMPLE, "top-words", name).output()).isEqualTo(expected);
    assertThat(Command.run(folder, EXAMPLE, "top-words-jsr223", name).output()).isEqualTo(expected);
    assertThat(Command.run(folder, MAG, TOP_WORDS, name).output()).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"top-words", "top-words-jsr223"})
  void aFileThatCannotBeReadIsNamed(String example) throws Exception {
    Files.writeString(folder.resolve("latin.txt"), "thé vert", ISO_8859_1);

    Command absent = Command.run(folder, EXAMPLE, example, "absent.txt");
    Command latin = Command.run(folder, EXAMPLE, example, "latin.txt");

    assertThat(absent)
        .isEqualTo(new Command(2, List.of(), "example: cannot read the file absent.txt\n"));
    assertThat(latin.exitCode()).isEqualTo(2);
    assertThat(latin.lines()).isEmpty();
    assertThat(latin.errors()).endsWith("latin.txt is not UTF-8 text\n");
  }

  @Test
  void anUnknownNameListsTheExamples() throws Exception {
    Command command = Command.run(folder, EXAMPLE, "nonsense");

    assertThat(command.exitCode()).isEqualTo(2);
    assertThat(command.errors()).startsWith("usage:").contains("order-queue");
  }

  @Test
  void theOrderQueueQuotesEachOrder() throws Exception {
    assertThat(Command.run(folder, EXAMPLE, "order-queue").output())
        .hasSize(24)
        .doesNotHaveDuplicates()
        .contains("Quote[id=2, total=9.75]");
  }

  @Test
  void theSharedRuleCountsItsPayments() throws Exception {
    // In each thousand: the 99 over 900, and every fourth of the 400 from 501 to 900.
    assertThat(Command.run(folder, EXAMPLE, "shared-rule").output())
        .containsExactly("19900 of 100000 payments need a review");
  }

  @Test
  void thePricingRuleWithASlipIsRefused() throws Exception {
    assertThat(Command.run(folder, EXAMPLE, "pricing-rules").output())
        .startsWith("price.mag:5:31: Tier has no constant 'GLOD'; did you mean 'GOLD'?")
        .endsWith("53.97");
  }

  @Test
  void aClosureRunsInAnotherJvm() throws Exception {
    List<String> lines = Command.run(folder, EXAMPLE, "travelling-closure").output();
    String sender = lines.get(0).replace(" sends:", " ");

    assertThat(sender).matches("JVM \\d+ ");
    assertThat(lines).last().asString().matches("JVM \\d+ gets 1157.63").doesNotStartWith(sender);
  }

  private static List<String> countInPlainJava(Path text) throws IOException {
    Map<String, Integer> counts = new TreeMap<>();
    for (String token : Files.readString(text).split("\\s+", -1)) {
      String word = token.replaceAll("^\\PL+|\\PL+$", "").toLowerCase(Locale.ROOT);
      if (!word.isEmpty()) {
        counts.merge(word, 1, Integer::sum);
      }
    }
    return counts.entrySet().stream()
        .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
        .limit(10)
        .map(entry -> String.format(Locale.ROOT, "%6d %s", entry.getValue(), entry.getKey()))
        .toList();
  }
}
