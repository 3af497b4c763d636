package dev.magritte.fuzzing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import dev.magritte.format.Repeats;
import dev.magritte.format.json.Json;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** JSON reads the same however it is cut into chunks, and only if it is well formed. */
public final class JsonFuzzer {
  private static final JsonFactory JACKSON = new JsonFactory();

  private JsonFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    String text = new String(input, UTF_8);
    List<Object> values = read(text, Integer.MAX_VALUE);
    Fuzzing.checkSame(values, read(text, 1));
    if (values != null) {
      // The decoder drops a byte-order mark before the parser sees it.
      try (JsonParser judge = JACKSON.createParser(text.replaceFirst("^\uFEFF", ""))) {
        while (judge.nextToken() != null) {
          judge.finishToken();
        }
      }
    }
  }

  private static @Nullable List<Object> read(String text, int chunk) {
    return Fuzzing.parse(Json.parser(Fuzzing.ORIGIN, false, Repeats.LAST), text, chunk);
  }
}
