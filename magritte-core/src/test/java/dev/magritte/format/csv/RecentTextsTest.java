package dev.magritte.format.csv;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class RecentTextsTest {
  /**
   * Packed carelessly, a NUL would vanish, U+0100 would spill over, and a long start would drop.
   */
  @Test
  void textsThatPackAlikeAreKeptApart() {
    RecentTexts texts = new RecentTexts();
    Random random = new Random(1);
    for (int i = 0; i < 100_000; i++) {
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(3), 0, 4).forEach(c -> text.append("\0\1ÿĀ".charAt(c)));
      text.append("\0".repeat(random.nextInt(19))).append("\0Ā".charAt(random.nextInt(2)));
      char[] chars = ("," + text).toCharArray();
      assertThat(texts.of(0, chars, 1, text.length())).isEqualTo(text.toString());
    }
    char[] shop = "north".toCharArray();
    assertThat(texts.of(1, shop, 0, 5)).isSameAs(texts.of(1, shop, 0, 5));
  }
}
