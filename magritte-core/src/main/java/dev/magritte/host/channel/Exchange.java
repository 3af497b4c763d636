package dev.magritte.host.channel;

import dev.magritte.host.channel.Inlet.State;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.channel.SharedChannel;
import dev.magritte.value.Values;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.WeakHashMap;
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
public class Exchange<T> implements SharedChannel {
  private static final String NAME = "a host channel";

  /** The value of a thread that is waiting to put it. */
  private static final class Parcel<T> {
    final T value;
    boolean accepted;

    Parcel(T value) {
      this.value = value;
    }
  }

  private final Object monitor = new Object();
  private final Class<T> type;
  private final int capacity;
  private final Queue<T> accepted = new ArrayDeque<>();
  private final Queue<Parcel<T>> parcels = new ArrayDeque<>();
  private final Alerts readingRealms = new Alerts();
  private final Alerts writingRealms = new Alerts();

  /** Weak both ways: a channel may outlive many contexts, and a context many channels. */
  private final Map<Realm, WeakReference<WaitingEnd>> ends = new WeakHashMap<>();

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
      return accept(value, 0);
    }
  }

  /** Hands over a value, or returns false when the time is up or the channel is closed. */
  protected final boolean send(T value, long nanos) throws InterruptedException {
    Parcel<T> parcel = new Parcel<>(Objects.requireNonNull(value));
    synchronized (monitor) {
      if (closed || accept(value, 0)) {
        return !closed;
      }
      parcels.add(parcel);
      changed();
      try {
        for (long left = nanos; !parcel.accepted && !closed && left > 0; ) {
          left = await(left);
        }
      } catch (InterruptedException interrupt) {
        if (!parcel.accepted) {
          throw interrupt;
        }
        Thread.currentThread().interrupt();
      } finally {
        parcels.remove(parcel);
      }
      return parcel.accepted;
    }
  }

  /** Takes a value, or returns null when the time is up or there will be no more. */
  protected final @Nullable T receive(long nanos) throws InterruptedException {
    synchronized (monitor) {
      readingThreads++;
      try {
        if (!hasValue()) {
          writingRealms.runAll();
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
      parcels.clear();
      changed();
      for (WeakReference<WaitingEnd> reference : ends.values()) {
        WaitingEnd end = reference.get();
        if (end != null) {
          end.alert();
        }
      }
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
      WeakReference<WaitingEnd> known = ends.get(realm);
      WaitingEnd end = known == null ? null : known.get();
      if (end == null) {
        Access access = new Access(realm);
        end = new WaitingEnd(realm, NAME, access, access);
        ends.put(realm, new WeakReference<>(end));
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
    return !accepted.isEmpty() || !parcels.isEmpty();
  }

  /** A realm's own waiting readers do not count: it has offered them the value itself. */
  private boolean hasRoom(int ownReaders) {
    long readers = (long) readingThreads + readingRealms.size() - ownReaders;
    return !closed && parcels.isEmpty() && accepted.size() < capacity + readers;
  }

  private boolean accept(T value, int ownReaders) {
    boolean room = hasRoom(ownReaders);
    if (room) {
      accepted.add(value);
      changed();
    }
    return room;
  }

  private @Nullable T remove() {
    if (!parcels.isEmpty() && accepted.size() <= capacity) {
      Parcel<T> first = parcels.remove();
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
      readingRealms.runAll();
    }
    if (hasRoom(0) || closed) {
      writingRealms.runAll();
    }
  }

  /** One realm's use of the exchange. */
  private final class Access implements Inlet, Outlet {
    private final Realm realm;
    private int ownReaders;

    Access(Realm realm) {
      this.realm = realm;
    }

    @Override
    public @Nullable Object poll() {
      synchronized (monitor) {
        T value = remove();
        if (value != null) {
          return Values.fromJava(value);
        }
        return closed ? Channel.END : null;
      }
    }

    @Override
    public State peek() {
      synchronized (monitor) {
        if (hasValue()) {
          return State.VALUE;
        }
        return closed ? State.ENDED : State.NOTHING_YET;
      }
    }

    @Override
    public void alertReader(Runnable alert) {
      synchronized (monitor) {
        ownReaders = 1;
        readingRealms.add(alert, hasValue() || closed);
        writingRealms.runAllBut(alert);
      }
    }

    @Override
    public void forgetReader(Runnable alert) {
      synchronized (monitor) {
        ownReaders = 0;
        readingRealms.remove(alert);
      }
    }

    @Override
    public void check(Object value) {
      Failures.convertNonNull(realm, value, type);
    }

    @Override
    public boolean offer(Object value) {
      T converted = Failures.convertNonNull(realm, value, type);
      synchronized (monitor) {
        return accept(converted, ownReaders);
      }
    }

    @Override
    public boolean isShut() {
      return isClosed();
    }

    @Override
    public void alertWriter(Runnable alert, boolean hasValue) {
      synchronized (monitor) {
        writingRealms.add(alert, closed || (hasValue && hasRoom(ownReaders)));
      }
    }

    @Override
    public void forgetWriter(Runnable alert) {
      synchronized (monitor) {
        writingRealms.remove(alert);
      }
    }
  }
}
