package dev.magritte;

import dev.magritte.host.channel.Exchange;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Shows an {@link Exchange} to hosts, without the methods that the runtime needs of it. */
final class ExchangeChannel<T> extends Exchange<T> implements HostChannel<T> {
  ExchangeChannel(Class<T> type, int capacity) {
    super(type, capacity);
  }

  @Override
  public void put(T value) throws InterruptedException {
    if (!send(value, Long.MAX_VALUE)) {
      throw new IllegalStateException("the channel is closed");
    }
  }

  @Override
  public boolean offer(T value, Duration timeout) throws InterruptedException {
    return send(value, TimeUnit.NANOSECONDS.convert(timeout));
  }

  @Override
  public Optional<T> take() throws InterruptedException {
    return Optional.ofNullable(receive(Long.MAX_VALUE));
  }

  @Override
  public Optional<T> poll(Duration timeout) throws InterruptedException {
    return Optional.ofNullable(receive(TimeUnit.NANOSECONDS.convert(timeout)));
  }
}
