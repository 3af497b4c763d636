package dev.magritte.runtime;

import org.jspecify.annotations.Nullable;

/** Answers for a process's end. A process that has none sends its crash to the host. */
public interface Supervisor {
  /** Is called before the process lets go of its channels; {@code why} is null if it returned. */
  void ended(Proc p, @Nullable Signal why);
}
