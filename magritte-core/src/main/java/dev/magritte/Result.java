package dev.magritte;

import dev.magritte.runtime.Outcome;
import dev.magritte.value.Vector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a script output, and how it ended. */
public final class Result {
  private final Outcome outcome;

  Result(Outcome outcome) {
    this.outcome = outcome;
  }

  /** Returns the output, in order. The list cannot be changed. */
  public List<@Nullable Object> values() {
    return Vector.copyOf(outcome.values());
  }

  /** Tells whether the script's last command succeeded. */
  public boolean succeeded() {
    return outcome.status().isSuccess();
  }

  /** Returns the argument of {@code exit}; otherwise 0 after a success and 1 after a failure. */
  public int exitCode() {
    return outcome.exitCode();
  }
}
