package dev.magritte.interpreter;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a hot function into faster code. */
public interface Tier {
  /**
   * Code, and what it takes for granted.
   *
   * @param commands the host's or library's commands that it uses without looking them up
   */
  record Product(Compiled code, Map<String, Object> commands) {}

  /** Compiles the code of {@code sample}, or returns null if it is better left as it is. */
  @Nullable Product compile(Closure sample);
}
