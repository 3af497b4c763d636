package dev.magritte.host.channel;

import dev.magritte.runtime.Channel;
import dev.magritte.value.Values;
import java.util.Iterator;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An iterator that is opened at its first use, and gives each value to one of many threads. */
final class SharedIterator {
  private final ReentrantLock lock = new ReentrantLock();
  private final Supplier<Iterator<?>> values;
  private final @Nullable Stream<?> stream;
  private @Nullable Iterator<?> iterator;
  private boolean ended;
  private @Nullable RuntimeException failure;

  /** Takes the values, and the stream behind them if one is to be closed at their end. */
  SharedIterator(Supplier<Iterator<?>> values, @Nullable Stream<?> stream) {
    this.values = values;
    this.stream = stream;
  }

  /** As {@link Inlet#next}, but it waits for the iterator and so never returns null. */
  Object next(boolean take) {
    lock.lock();
    try {
      if (failure != null) {
        throw failure;
      }
      return ended ? Channel.END : advance(take);
    } finally {
      lock.unlock();
    }
  }

  private Object advance(boolean take) {
    try {
      if (iterator == null) {
        iterator = values.get();
      }
      if (iterator.hasNext()) {
        return take ? Values.fromJava(iterator.next()) : this;
      }
    } catch (RuntimeException thrown) {
      if (stream != null) {
        // A stream cannot go on, and its later readers must not take the failure for the end.
        failure = thrown;
        try (stream) {
          throw thrown;
        }
      }
      throw thrown;
    }
    ended = true;
    if (stream != null) {
      stream.close();
    }
    return Channel.END;
  }
}
