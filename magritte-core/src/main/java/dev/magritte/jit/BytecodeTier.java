package dev.magritte.jit;

import dev.magritte.interpreter.Closure;
import dev.magritte.interpreter.Compiled;
import dev.magritte.interpreter.Guesses;
import dev.magritte.interpreter.Tier;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.stage.Stage;
import dev.magritte.runtime.stage.StageLoop;
import org.jspecify.annotations.Nullable;

/** The way in. It is apart from the rest, so that ASM is not loaded until something is hot. */
public enum BytecodeTier implements Tier {
  INSTANCE;

  @Override
  public @Nullable Compiled compile(Proc p, Closure sample, Guesses guesses) {
    return FunctionClass.compile(p, sample, guesses);
  }

  @Override
  public @Nullable StageLoop compile(Proc p, Stage[] stages, int from, Guesses guesses) {
    return LoopClass.compile(p, stages, from, guesses);
  }
}
