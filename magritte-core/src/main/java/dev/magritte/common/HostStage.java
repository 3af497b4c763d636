package dev.magritte.common;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One run of a pipeline stage that is written in Java. The streams that it returns are read only as
 * fast as the next stage takes values, and are closed. Its methods are called one at a time, so its
 * state needs no lock.
 *
 * @param <T> the type of its input values
 */
@FunctionalInterface
public interface HostStage<T extends @Nullable Object> {
  /** Takes one input value, and returns what to output for it. */
  Stream<?> accept(T value) throws Exception;

  /** Is asked before each read. After false the rest of the input is left unread. */
  default boolean wantsMore() {
    return true;
  }

  /** Returns what to output after the last value. It is not called after a crash or early stop. */
  default Stream<?> finish() throws Exception {
    return Stream.empty();
  }

  /** Is called once, however the stage ends. */
  default void close() throws Exception {}
}
