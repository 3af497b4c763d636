package dev.magritte.host.channel;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Evaluation;
import dev.magritte.runtime.PerRealm;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Wait;
import dev.magritte.runtime.stage.Relay;
import java.io.Reader;
import java.io.Writer;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Flow;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Makes channels of the host's objects. None touches its object until a script uses it. */
public final class HostChannels {
  private HostChannels() {}

  public static PerRealm<Channel> source(String name, Iterable<?> values) {
    Objects.requireNonNull(values, name);
    if (values instanceof BlockingQueue<?> queue) {
      return realm -> new WaitingEnd(realm, name, PolledQueue.reading(queue), null);
    }
    return realm -> new IteratorEnd(realm, name, new SharedIterator(values::iterator, null));
  }

  public static PerRealm<Channel> source(String name, Iterator<?> values) {
    Objects.requireNonNull(values, name);
    return shared(name, new SharedIterator(() -> values, null));
  }

  public static PerRealm<Channel> source(String name, Stream<?> values) {
    Objects.requireNonNull(values, name);
    return shared(name, new SharedIterator(values::iterator, values));
  }

  public static PerRealm<Channel> source(String name, Reader lines) {
    Objects.requireNonNull(lines, name);
    return realm -> new WaitingEnd(realm, name, new LineInlet(realm, () -> lines, true), null);
  }

  public static PerRealm<Channel> source(String name, Flow.Publisher<?> publisher) {
    return new FlowInlet(Objects.requireNonNull(publisher, name)).channel(name);
  }

  public static <T> PerRealm<Channel> sink(
      String name, Class<T> type, Consumer<? super T> consumer) {
    Objects.requireNonNull(type, name);
    Objects.requireNonNull(consumer, name);
    return realm -> new ConsumerEnd<>(realm, name, type, consumer);
  }

  public static <T> PerRealm<Channel> sink(
      String name, Class<T> type, Collection<? super T> collection) {
    Objects.requireNonNull(type, name);
    Objects.requireNonNull(collection, name);
    if (collection instanceof BlockingQueue<? super T> queue) {
      return realm -> new WaitingEnd(realm, name, null, new PolledQueue<>(queue, type));
    }
    // Contexts on several threads share the collection, which need not be thread-safe.
    Consumer<T> add =
        value -> {
          synchronized (collection) {
            collection.add(value);
          }
        };
    return sink(name, type, add);
  }

  public static <T> PerRealm<Channel> sink(
      String name, Class<T> type, Flow.Subscriber<? super T> subscriber) {
    Objects.requireNonNull(type, name);
    Objects.requireNonNull(subscriber, name);
    return new FlowOutlet<>(type, subscriber, null).channel(name);
  }

  public static PerRealm<Channel> sink(String name, Writer writer) {
    Objects.requireNonNull(writer, name);
    return realm -> new WriterEnd(realm, name, writer);
  }

  /** Returns a context's standard output. If the consumer throws, the evaluation ends. */
  public static PerRealm<Channel> output(Consumer<Object> consumer) {
    Objects.requireNonNull(consumer);
    return realm -> new OutputEnd(realm, consumer);
  }

  /** Ends the host's sources, and the ticks, for an evaluation. Any thread may call. */
  public static void endSources(Evaluation evaluation) {
    evaluation.endSources();
    evaluation.realm().scheduler().post(() -> wakeReaders(evaluation));
  }

  private static void wakeReaders(Evaluation evaluation) {
    for (Proc p : evaluation.realm().processes().list()) {
      Wait wait = p.evaluation() == evaluation ? p.waitingFor() : null;
      if (wait != null && p.top() instanceof Relay relay) {
        relay.nudge();
      } else if (wait != null && readsFromHost(wait)) {
        WaitingEnd.wakeUnserved(p);
      }
    }
  }

  private static boolean readsFromHost(Wait wait) {
    List<Channel> channels = wait.channels();
    for (int i = 0; i < channels.size(); i++) {
      if (channels.get(i) instanceof WaitingEnd && !wait.needsReader(i)) {
        return true;
      }
    }
    return false;
  }

  private static PerRealm<Channel> shared(String name, SharedIterator values) {
    return realm -> new IteratorEnd(realm, name, values);
  }
}
