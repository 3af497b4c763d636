package dev.magritte.fuzzing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.magritte.text.TextException;
import dev.magritte.text.TextInput;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Any bytes are decoded or refused, and UTF-8 is read as UTF-8 however it arrives. */
public final class DecodingFuzzer {
  private DecodingFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    String utf8 = new String(input, UTF_8);
    boolean isPlain =
        Arrays.equals(utf8.getBytes(UTF_8), input)
            && !utf8.contains("\0")
            && !utf8.startsWith("\uFEFF");
    for (int chunk : new int[] {1, 5, Integer.MAX_VALUE}) {
      String text = decode(input, chunk);
      if (isPlain) {
        Fuzzing.checkSame(utf8, text);
      }
    }
  }

  private static @Nullable String decode(byte[] input, int chunk) throws IOException {
    ByteArrayInputStream pipe =
        new ByteArrayInputStream(input) {
          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            return super.read(into, offset, Math.min(length, chunk));
          }
        };
    try (TextInput text = TextInput.of(pipe, "input")) {
      return text.readAll(Integer.MAX_VALUE);
    } catch (TextException refusal) {
      return null;
    }
  }
}
