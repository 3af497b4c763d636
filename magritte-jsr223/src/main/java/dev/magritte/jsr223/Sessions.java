package dev.magritte.jsr223;

import dev.magritte.Engine;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.script.Bindings;
import org.jspecify.annotations.Nullable;

/** One engine's sessions, by the identity of their bindings. Finding one takes no lock. */
final class Sessions {
  /** Whether scripts may have ways to the host other than their bindings. */
  final boolean hasHostFunctions;

  /** Both sides are weak, since a session and its bindings usually refer to each other. */
  private final Map<Object, WeakReference<Session>> known = new ConcurrentHashMap<>();

  private final ReferenceQueue<Bindings> collected = new ReferenceQueue<>();
  private final Set<Session> pinned = ConcurrentHashMap.newKeySet();
  private volatile boolean closed;

  Sessions(boolean hasHostFunctions) {
    this.hasHostFunctions = hasHostFunctions;
  }

  /** Returns the session of these bindings, which is a new one unless they have left state. */
  Session of(Bindings bindings, Engine engine) {
    if (bindings instanceof EngineBindings own && own.owner == this) {
      Session session = own.session();
      return session != null ? session : own.adopt(new Session(this, engine, own));
    }
    Call running = Call.using(bindings, this);
    if (running != null) {
      return running.session;
    }
    WeakReference<Session> entry = known.isEmpty() ? null : known.get(new Probe(bindings));
    Session session = entry == null ? null : entry.get();
    return session != null ? session : new Session(this, engine, bindings);
  }

  synchronized void remember(Bindings bindings, Session session) {
    for (Reference<?> gone = collected.poll(); gone != null; gone = collected.poll()) {
      known.remove(gone);
    }
    WeakReference<Session> earlier = known.get(new Probe(bindings));
    if (earlier == null || earlier.get() == null) {
      known.put(new Key(bindings, collected), new WeakReference<>(session));
    }
  }

  void hold(Session session) {
    pinned.add(session);
  }

  /** Returns false if the session was not held. */
  boolean release(Session session) {
    return pinned.remove(session);
  }

  boolean isClosed() {
    return closed;
  }

  void close() {
    closed = true;
    List<Session> all = new ArrayList<>(pinned);
    for (WeakReference<Session> entry : known.values()) {
      Session session = entry.get();
      if (session != null) {
        all.add(session);
      }
    }
    known.clear();
    for (Session session : all) {
      session.close();
    }
  }

  private static final class Key extends WeakReference<Bindings> {
    private final int hash;

    Key(Bindings bindings, ReferenceQueue<Bindings> queue) {
      super(bindings, queue);
      this.hash = System.identityHashCode(bindings);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      Bindings bindings = get();
      return other == this
          || (bindings != null && other instanceof Key key && key.refersTo(bindings));
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  /** Finds a {@link Key} without the cost of making a weak reference. */
  private record Probe(Bindings bindings) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key && key.refersTo(bindings);
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(bindings);
    }
  }
}
