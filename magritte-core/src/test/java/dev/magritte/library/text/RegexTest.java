package dev.magritte.library.text;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.magritte.library.text.Dfa.Answer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holds the automata to the answers of RE2/J. */
class RegexTest {
  private static final List<String> OPERANDS =
      words(
          "a a a b b ab A k 1 _ é . . ^ $ \\A \\z \\b \\B \\d \\w \\W \\s \\n \\. [ab] [^a] [a-k] "
              + "[Aa] []a] [[:alpha:]] [A-[:alpha:]] \\pL \\p{Lu} \\x61 \\x{e9} \\141 \\Qa.\\E "
              + "{ } ] {,2} {01} (?i) (?i:a) (?s:.) 😀 [^\\x00-\\x{10FFFF}]");
  private static final List<String> REPEATS = words("* + ? *? +? ?? {2} {0} {1,} {0,2} {2,3}?");
  private static final List<String> FLAGS = words("(?i) (?m) (?s) (?ims) (?U)");
  private static final List<String> CHARACTERS =
      List.of(
          "a", "a", "a", "a", "b", "b", "b", "A", "B", "k", "\u212a", "1", "_", " ", "\n", ".", "é",
          "É", "]", "{");

  @Test
  void randomPatternsGiveTheAnswersOfRe2j() {
    Random random = new Random(7);
    int searches = 0;
    int quick = 0;
    for (int round = 0; round < Integer.getInteger("regex.rounds", 4000); round++) {
      String source = (random.nextInt(4) == 0 ? pick(random, FLAGS) : "") + pattern(random, 3);
      Pattern pattern;
      try {
        pattern = Pattern.compile(source);
      } catch (PatternSyntaxException e) {
        continue;
      }
      Regex regex = warm(pattern);
      for (int i = 0; i < 20; i++, searches++) {
        String text = text(random) + (i == 0 ? "😀語" + text(random) : "");
        assertSameAnswers(pattern, regex, text);
        quick += regex.quickAnswer(text) == Answer.UNKNOWN ? 0 : 1;
      }
    }
    assertThat(quick).isGreaterThan(searches / 3);
  }

  @Test
  void everydayPatternsAreAnsweredByTheAutomata() {
    String line = "2024-03-09 WARN [main] José <jose@example.org> paid €12.50";
    for (String source :
        List.of(
            "^(\\d{4})-(\\d\\d)-(\\d\\d) (INFO|WARN|ERROR)\\b",
            "(?i)(?P<user>[a-z0-9._]+)@([a-z]+\\.)+(com|org)",
            "\\[(.*?)\\] (\\p{L}+)",
            "€(\\d+)(?:\\.(\\d+))?$",
            "timeout|refused")) {
      Pattern pattern = Pattern.compile(source);
      Regex regex = warm(pattern);
      assertThat(regex.quickAnswer(line)).as(source).isNotEqualTo(Answer.UNKNOWN);
      assertSameAnswers(pattern, regex, line);
    }
  }

  @Test
  void threadsShareAPatternThatOutgrowsItsTable() {
    Pattern pattern = Pattern.compile("a([ab]{12})$");
    Regex regex = warm(pattern);
    List<String> texts =
        new Random(3)
            .longs(3000)
            .mapToObj(n -> Long.toBinaryString(n).replace('0', 'a').replace('1', 'b'))
            .toList();
    texts.parallelStream().forEach(text -> assertSameAnswers(pattern, regex, text));
    assertThat(texts).anyMatch(text -> regex.quickAnswer(text) == Answer.UNKNOWN);
  }

  @Test
  void aPatternMayTellApartMoreCharactersThanTheTableHasColumns() {
    StringBuilder letters = new StringBuilder();
    IntStream.range(0x400, 0x480).forEach(letters::appendCodePoint);
    Pattern pattern = Pattern.compile("(" + letters + ")");
    Regex regex = warm(pattern);
    assertSameAnswers(pattern, regex, "x" + letters);
    assertSameAnswers(pattern, regex, letters.substring(1));
  }

  @Test
  void aLetterBesideItsTwoCasesIsAnsweredAlikeEveryTime() {
    for (String source : List.of("A.|[Aa]", "0A|0[aA]", "A.|(?:A|a)x?")) {
      Pattern pattern = Pattern.compile(source);
      assertSameAnswers(pattern, warm(pattern), "0a");
    }
  }

  @Test
  void groupsAreFoundWithoutTryingEveryPath() {
    Pattern pattern = Pattern.compile("(a|aa)+b|(c)");
    assertSameAnswers(pattern, warm(pattern), "a".repeat(500) + "c");
  }

  private static Regex warm(Pattern pattern) {
    Regex regex = new Regex(pattern);
    regex.quickAnswer(" ".repeat(Regex.CHARACTERS_BEFORE_AUTOMATA));
    return regex;
  }

  private static void assertSameAnswers(Pattern pattern, Regex regex, String text) {
    Matcher matcher = pattern.matcher(text);
    boolean found = matcher.find();
    List<Integer> bounds = new ArrayList<>();
    for (int group = 0; found && group <= matcher.groupCount(); group++) {
      bounds.addAll(List.of(matcher.start(group), matcher.end(group)));
    }
    assertThat(regex.isFoundIn(text) + " " + Arrays.toString(regex.boundsIn(text)))
        .as("%s in '%s'", pattern, text)
        .isEqualTo(found + " " + (found ? bounds : null));
  }

  private static String pattern(Random random, int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(9)) {
      case 0 -> pick(random, OPERANDS);
      case 1 -> pick(random, OPERANDS) + pick(random, REPEATS);
      case 2, 3 -> pattern(random, depth - 1) + "|" + pattern(random, depth - 1);
      case 4 -> "(" + pattern(random, depth - 1) + ")";
      case 5 -> pick(random, words("( (?:")) + pattern(random, depth) + ")" + pick(random, REPEATS);
      default -> pattern(random, depth - 1) + pattern(random, depth - 1);
    };
  }

  private static String text(Random random) {
    StringBuilder text = new StringBuilder();
    for (int left = random.nextInt(9); left > 0; left--) {
      text.append(pick(random, CHARACTERS));
    }
    return text.toString();
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static List<String> words(String text) {
    return List.of(text.split(" "));
  }
}
