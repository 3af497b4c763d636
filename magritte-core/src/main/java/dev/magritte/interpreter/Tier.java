package dev.magritte.interpreter;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.stage.Stage;
import dev.magritte.runtime.stage.StageLoop;
import org.jspecify.annotations.Nullable;

/** Turns hot code into faster code. Each method returns null for what is better left as it is. */
public interface Tier {
  /** Compiles the code of a function that {@code p} is about to call. */
  @Nullable Compiled compile(Proc p, Closure sample, Guesses guesses);

  /** Compiles the loop over the backlog of {@code stages[from]}, which {@code p} is running. */
  @Nullable StageLoop compile(Proc p, Stage[] stages, int from, Guesses guesses);
}
