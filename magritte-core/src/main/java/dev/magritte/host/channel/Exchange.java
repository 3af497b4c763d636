package dev.magritte.host.channel;

import com.google.common.collect.MapMaker;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.channel.SharedChannel;
import dev.magritte.runtime.limit.Unmeasured;
import dev.magritte.value.Values;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A channel between any number of threads and realms.
 *
 * <p>A value is accepted if the buffer has room or a reader is waiting. If that reader then gives
 * up, the value stays for the next one.
 *
 * @param <T> what Java puts and takes
 */
public class Exchange<T> implements SharedChannel, Unmeasured {
  private static final String NAME = "a host channel";

  /** The value of a thread that is waiting to put it. */
  private static final class PendingPut<T> {
    final T value;
    boolean accepted;

    PendingPut(T value) {
      this.value = value;
    }
  }

  private final Object monitor = new Object();
  private final Class<T> type;
  private final int capacity;
  private final Queue<T> accepted = new ArrayDeque<>();
  private final Queue<PendingPut<T>> pendingPuts = new ArrayDeque<>();
  private final WaitingEnds readingRealms = new WaitingEnds();
  private final WaitingEnds writingRealms = new WaitingEnds();

  /** It is weak both ways, since a channel may outlive a context, and a context a channel. */
  private final Map<Realm, WaitingEnd> ends = new MapMaker().weakKeys().weakValues().makeMap();

  private int readingThreads;
  private boolean closed;

  protected Exchange(Class<T> type, int capacity) {
    if (capacity < 0) {
      throw new IllegalArgumentException("a channel's capacity cannot be negative: " + capacity);
    }
    this.type = Objects.requireNonNull(type);
    this.capacity = capacity;
  }

  /** Hands over a value if that needs no waiting. */
  public final boolean offer(T value) {
    Objects.requireNonNull(value);
    synchronized (monitor) {
      return accept(value, null);
    }
  }

  /** Hands over a value, or returns false when the time is up or the channel is closed. */
  protected final boolean send(T value, long nanos) throws InterruptedException {
    PendingPut<T> put = new PendingPut<>(Objects.requireNonNull(value));
    synchronized (monitor) {
      if (closed || accept(value, null)) {
        return !closed;
      }
      pendingPuts.add(put);
      changed();
      try {
        for (long left = nanos; !put.accepted && !closed && left > 0; ) {
          left = await(left);
        }
      } catch (InterruptedException interrupt) {
        if (!put.accepted) {
          throw interrupt;
        }
        Thread.currentThread().interrupt();
      } finally {
        pendingPuts.remove(put);
      }
      return put.accepted;
    }
  }

  /** Takes a value, or returns null when the time is up or there will be no more. */
  protected final @Nullable T receive(long nanos) throws InterruptedException {
    synchronized (monitor) {
      readingThreads++;
      try {
        if (!hasValue()) {
          writingRealms.alertAll();
        }
        for (long left = nanos; !hasValue() && !closed && left > 0; ) {
          left = await(left);
        }
      } finally {
        readingThreads--;
      }
      return remove();
    }
  }

  /** Refuses further values. Those that were accepted can still be taken. */
  public final void close() {
    synchronized (monitor) {
      closed = true;
      pendingPuts.clear();
      changed();
      ends.values().forEach(WaitingEnd::alert);
    }
  }

  public final int countAccepted() {
    synchronized (monitor) {
      return accepted.size();
    }
  }

  public final boolean isClosed() {
    synchronized (monitor) {
      return closed;
    }
  }

  @Override
  public final Channel endIn(Realm realm) {
    synchronized (monitor) {
      WaitingEnd end = ends.get(realm);
      if (end == null) {
        Access access = new Access();
        end = new WaitingEnd(realm, NAME, access, access);
        ends.put(realm, end);
        if (closed) {
          end.close();
        }
      }
      return end;
    }
  }

  @Override
  public final String typeName() {
    return "channel";
  }

  @Override
  public final String label() {
    return "<host channel>";
  }

  @Override
  public final String toString() {
    return label();
  }

  private long await(long nanos) throws InterruptedException {
    long start = System.nanoTime();
    TimeUnit.NANOSECONDS.timedWait(monitor, nanos);
    return nanos - (System.nanoTime() - start);
  }

  private boolean hasValue() {
    return !accepted.isEmpty() || !pendingPuts.isEmpty();
  }

  /** The readers in the writer's own realm do not count, as it has offered them the value. */
  private boolean hasRoom(@Nullable WaitingEnd writer) {
    long readers =
        (long) readingThreads + readingRealms.size() - (readingRealms.contains(writer) ? 1 : 0);
    return !closed && pendingPuts.isEmpty() && accepted.size() < capacity + readers;
  }

  private boolean accept(T value, @Nullable WaitingEnd writer) {
    boolean room = hasRoom(writer);
    if (room) {
      accepted.add(value);
      changed();
    }
    return room;
  }

  private @Nullable T remove() {
    if (!pendingPuts.isEmpty() && accepted.size() <= capacity) {
      PendingPut<T> first = pendingPuts.remove();
      first.accepted = true;
      accepted.add(first.value);
    }
    T value = accepted.poll();
    if (value != null) {
      changed();
    }
    return value;
  }

  private void changed() {
    monitor.notifyAll();
    if (hasValue() || closed) {
      readingRealms.alertAll();
    }
    if (hasRoom(null) || closed) {
      writingRealms.alertAll();
    }
  }

  /** The exchange as realms use it. */
  private final class Access implements Inlet, Outlet {
    @Override
    public @Nullable Object next(boolean take) {
      synchronized (monitor) {
        if (hasValue()) {
          return take ? Values.fromJava(remove()) : this;
        }
        return closed ? Channel.END : null;
      }
    }

    @Override
    public void alertReader(WaitingEnd end) {
      synchronized (monitor) {
        readingRealms.add(end, hasValue() || closed);
        for (WaitingEnd writer : writingRealms) {
          if (!writer.equals(end)) {
            writer.alert();
          }
        }
      }
    }

    @Override
    public void forgetReader(WaitingEnd end) {
      synchronized (monitor) {
        readingRealms.remove(end);
      }
    }

    @Override
    public void check(WaitingEnd from, Object value) {
      from.convertNonNull(value, type);
    }

    @Override
    public boolean offer(WaitingEnd from, Object value) {
      T converted = from.convertNonNull(value, type);
      synchronized (monitor) {
        return accept(converted, from);
      }
    }

    @Override
    public boolean isClosed() {
      return Exchange.this.isClosed();
    }

    @Override
    public void alertWriter(WaitingEnd end, boolean hasValue) {
      synchronized (monitor) {
        writingRealms.add(end, closed || (hasValue && hasRoom(end)));
      }
    }

    @Override
    public void forgetWriter(WaitingEnd end) {
      synchronized (monitor) {
        writingRealms.remove(end);
      }
    }
  }
}
