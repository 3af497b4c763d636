package dev.magritte;

import dev.magritte.common.MagritteException;
import dev.magritte.host.callback.Callbacks;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Outcome;
import dev.magritte.value.Values;
import dev.magritte.value.Vector;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a script output, and how it ended. Immutable and thread-safe, though an environment among
 * its values is a view that later scripts can change.
 */
public final class Result {
  private final Outcome outcome;

  Result(Outcome outcome) {
    this.outcome = outcome;
  }

  /** Returns the output, in order. The list cannot be changed. */
  public List<@Nullable Object> values() {
    return Collections.unmodifiableList(new ArrayList<>(Vector.copyOf(outcome.values()).forJava()));
  }

  /**
   * Returns a single output as itself, and several as a {@code List}. With none it returns false
   * after a failure, true after a test that {@linkplain #held held}, and otherwise null.
   */
  public @Nullable Object value() {
    // Rules are evaluated by the million, so this skips the search for a conversion.
    List<Object> output = outcome.values();
    if (!output.isEmpty()) {
      return output.size() == 1 ? Values.toJava(output.get(0)) : values();
    } else if (!succeeded()) {
      return false;
    }
    return held() ? Boolean.TRUE : null;
  }

  /**
   * Returns the single output, converted; {@code $nil} is null. With no output, {@code Boolean}
   * gives the status and {@code Optional} is empty. A collection, array or stream takes any number
   * of outputs. A function or environment becomes any interface that it can implement.
   *
   * @throws MagritteException if the output does not fit the type
   */
  @SuppressWarnings({"unchecked", "NullAway"}) // Only $nil is null: most callers need no check.
  public <T> T as(Class<T> type) {
    return (T) Callbacks.result(outcome, type);
  }

  /**
   * Returns each output, converted. The list cannot be changed.
   *
   * @throws MagritteException if an output does not fit the type
   */
  @SuppressWarnings("unchecked") // Each element has been converted.
  public <T> List<T> asList(Class<T> type) {
    return Collections.unmodifiableList(
        new ArrayList<>((List<T>) Callbacks.results(outcome, type)));
  }

  /** Tells whether the script's last command succeeded. */
  public boolean succeeded() {
    return outcome.status().isSuccess();
  }

  /** Tells whether the last command was a test that held, and did not merely end well. */
  public boolean held() {
    return outcome.status().equals(Status.HELD);
  }

  /** Tells whether the script ended by {@code exit}. */
  public boolean exited() {
    return outcome.exited();
  }

  /** Returns the argument of {@code exit}; otherwise 0 after a success and 1 after a failure. */
  public int exitCode() {
    return outcome.exitCode();
  }

  @Override
  public String toString() {
    return (succeeded() ? "succeeded" : "failed") + " with the output " + values();
  }
}
