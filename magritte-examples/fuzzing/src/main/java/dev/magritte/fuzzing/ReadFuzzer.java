package dev.magritte.fuzzing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.Script;
import dev.magritte.repr.DataReader;
import dev.magritte.value.Crash;
import java.util.List;

/** What {@code read} accepts, {@code repr} writes as text that reads back the same. */
public final class ReadFuzzer {
  private static final Engine ENGINE = Engine.builder().build();
  private static final Script TWICE =
      ENGINE.compile("v = (read $text); repr $v; repr (read (repr $v))");

  private ReadFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    String text = new String(input, UTF_8);
    try {
      DataReader.read(text, Fuzzing.LIMITS);
    } catch (Crash refusal) {
      return;
    }
    try (Context context = ENGINE.newContext()) {
      context.set("text", text);
      List<?> written = context.eval(TWICE).values();
      Fuzzing.checkSame(written.get(0), written.get(1));
    }
  }
}
