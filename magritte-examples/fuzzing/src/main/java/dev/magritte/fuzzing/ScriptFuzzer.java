package dev.magritte.fuzzing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.magritte.Engine;
import dev.magritte.common.MagritteException;

/** Parses, expands and compiles a script. Only its macros run, and they are granted nothing. */
public final class ScriptFuzzer {
  private static final Engine ENGINE = Engine.builder().limits(Fuzzing.LIMITS).build();

  private ScriptFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    try {
      ENGINE.compile(new String(input, UTF_8));
    } catch (MagritteException refusal) {
      Fuzzing.check(!refusal.getMessage().isBlank(), "an error has no message");
      Throwable cause = refusal.getCause();
      if (cause instanceof RuntimeException && cause.getClass().getName().startsWith("java.")) {
        throw refusal;
      }
    }
  }
}
