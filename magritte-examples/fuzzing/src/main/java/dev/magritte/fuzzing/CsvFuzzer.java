package dev.magritte.fuzzing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.magritte.format.Repeats;
import dev.magritte.format.csv.CsvOptions;
import dev.magritte.format.csv.CsvOptions.LaterHeader;
import dev.magritte.format.csv.CsvValues;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Reads CSV with guesses and with options. Where nothing is guessed, the rows do not depend on how
 * the text is cut into chunks.
 */
public final class CsvFuzzer {
  private CsvFuzzer() {}

  /** The first byte chooses the options. */
  public static void fuzzerTestOneInput(byte[] input) {
    if (input.length == 0) {
      return;
    }
    String text = new String(input, 1, input.length - 1, UTF_8);
    CsvOptions guessing = options(input[0], null, null);
    read(guessing, text, Integer.MAX_VALUE);
    read(guessing, text, 3);
    CsvOptions given = options(input[0], ",;\t|".charAt(input[0] & 3), input[0] >> 2 & 1L);
    Fuzzing.checkSame(read(given, text, Integer.MAX_VALUE), read(given, text, 1));
  }

  private static @Nullable List<Object> read(CsvOptions options, String text, int chunk) {
    return Fuzzing.parse(new CsvValues(Fuzzing.ORIGIN, options), text, chunk);
  }

  private static CsvOptions options(byte seed, @Nullable Character separator, @Nullable Long skip) {
    SplittableRandom random = new SplittableRandom(seed);
    int header = random.nextInt(6);
    return new CsvOptions(
        separator,
        random.nextInt(6) == 0 ? CsvOptions.NO_QUOTE : '"',
        random.nextInt(3) == 0 ? '\\' : null,
        header > 1,
        header == 0 ? List.of("a", "b") : null,
        skip,
        null,
        random.nextInt(3) == 0,
        random.nextInt(4) == 0,
        pick(random, Repeats.values()),
        pick(random, LaterHeader.values()),
        random.nextInt(3) == 0 ? ',' : null,
        random.nextInt(8) == 0 ? ' ' : null,
        List.of(),
        List.of());
  }

  private static <T> T pick(SplittableRandom random, T[] choices) {
    return choices[random.nextInt(choices.length)];
  }
}
