package dev.magritte.common;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExcerptTest {
  @ParameterizedTest
  @CsvSource({"ab, 2", "価格, 4", "かな, 4", "한글, 4", "Ａ, 2", "🙂, 2", "e\u0301, 1", "цена, 4"})
  void theMarkLinesUpInATerminal(String word, int columns) {
    String text = word + " " + word;
    Location second = new Location(Source.of(text), word.length() + 1, text.length());

    assertThat(Excerpt.of(second).lines())
        .containsExactly("  " + text, "  " + " ".repeat(columns + 1) + "^".repeat(columns));
  }

  @Test
  void aLongLineIsCutBetweenCharacters() {
    String side = "🙂".repeat(200);
    Source source = Source.of(side + " ab " + side);

    String excerpt = Excerpt.of(new Location(source, side.length() + 1, side.length() + 3));

    assertThat(excerpt).contains("…🙂", "🙂…");
    assertThat(new String(excerpt.getBytes(UTF_8), UTF_8)).isEqualTo(excerpt);
  }
}
