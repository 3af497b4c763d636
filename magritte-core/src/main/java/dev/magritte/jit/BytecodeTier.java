package dev.magritte.jit;

import dev.magritte.interpreter.Closure;
import dev.magritte.interpreter.Tier;
import org.jspecify.annotations.Nullable;

/** The way in. It is apart from the rest, so that ASM is not loaded until a function is hot. */
public enum BytecodeTier implements Tier {
  INSTANCE;

  @Override
  public @Nullable Product compile(Closure sample) {
    return FunctionEmitter.compile(sample);
  }
}
