package dev.magritte.host.channel;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.LastingChannel;
import dev.magritte.runtime.PerRealm;
import dev.magritte.runtime.Proc;
import dev.magritte.value.Values;
import java.util.Iterator;
import java.util.function.Consumer;

/** Makes channels of the host's objects. */
public final class HostChannels {
  private HostChannels() {}

  public static PerRealm<Channel> source(String name, Iterable<?> values) {
    return realm ->
        new LastingChannel(realm, name) {
          private final Iterator<?> iterator = values.iterator();

          @Override
          public Object poll(Proc reader) {
            return iterator.hasNext() ? Values.fromJava(iterator.next()) : END;
          }

          @Override
          public boolean hasValue(Proc reader) {
            return iterator.hasNext();
          }

          @Override
          public boolean isDrained() {
            return !iterator.hasNext();
          }
        };
  }

  public static PerRealm<Channel> sink(String name, Consumer<Object> consumer) {
    return realm ->
        new LastingChannel(realm, name) {
          @Override
          public boolean offer(Proc writer, Object value) {
            consumer.accept(Values.toJava(value));
            return true;
          }
        };
  }

  public static PerRealm<Channel> source(String name, Iterator<?> values) {
    throw new UnsupportedOperationException();
  }

  public static PerRealm<Channel> source(String name, java.util.stream.Stream<?> values) {
    throw new UnsupportedOperationException();
  }

  public static PerRealm<Channel> source(String name, java.io.Reader values) {
    throw new UnsupportedOperationException();
  }

  public static PerRealm<Channel> source(String name, java.util.concurrent.Flow.Publisher<?> values) {
    throw new UnsupportedOperationException();
  }

  public static <T> PerRealm<Channel> sink(String name, Class<T> type, java.util.Collection<? super T> target) {
    throw new UnsupportedOperationException();
  }

  public static <T> PerRealm<Channel> sink(String name, Class<T> type, java.util.concurrent.Flow.Subscriber<? super T> target) {
    throw new UnsupportedOperationException();
  }

  public static <T> PerRealm<Channel> sink(String name, Class<T> type, Consumer<? super T> target) {
    return sink(name, value -> target.accept(type.cast(value)));
  }

  public static PerRealm<Channel> sink(String name, java.io.Writer target) {
    throw new UnsupportedOperationException();
  }
}
