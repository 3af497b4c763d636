package dev.magritte;

import java.time.Duration;
import java.util.Optional;

/**
 * A channel that Java threads and scripts share. Give it to scripts with {@link
 * Engine.Builder#channel}, or as any other value: a variable, an argument or a function's result.
 *
 * <p>It is thread-safe, and may be used by any number of engines and contexts. Each value goes to
 * exactly one reader. It carries no nulls, and it closes only when {@link #close} is called.
 *
 * @param <T> the type that what scripts write is converted to
 */
public sealed interface HostChannel<T> extends AutoCloseable permits ExchangeChannel {
  /** Returns an unbuffered channel: a writer waits for a reader. */
  static <T> HostChannel<T> of(Class<T> type) {
    return of(type, 0);
  }

  /**
   * Returns a channel that holds up to {@code capacity} values for readers that are yet to come.
   */
  static <T> HostChannel<T> of(Class<T> type, int capacity) {
    return new ExchangeChannel<>(type, capacity);
  }

  /**
   * Hands over a value, waiting for room or a reader.
   *
   * @throws IllegalStateException if the channel is closed before it has accepted the value
   */
  void put(T value) throws InterruptedException;

  /** Hands over a value if there is room or a reader is waiting, and tells whether it did. */
  boolean offer(T value);

  /** As {@link #put}, but returns false when the time is up or the channel is closed. */
  boolean offer(T value, Duration timeout) throws InterruptedException;

  /** Waits for a value. The result is empty once the channel is closed and holds no more. */
  Optional<T> take() throws InterruptedException;

  /** As {@link #take}, but the result is also empty when the time is up. */
  Optional<T> poll(Duration timeout) throws InterruptedException;

  /** Returns how many values it has accepted that no reader has taken yet. */
  default int size() {
    return ((ExchangeChannel<T>) this).countAccepted();
  }

  /** Tells whether {@link #close} has been called. */
  boolean isClosed();

  /** Refuses further values. Readers get those that it holds, and then the end. */
  @Override
  void close();
}
