package dev.magritte.jsr223;

import com.google.common.collect.MapMaker;
import dev.magritte.Engine;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.script.Bindings;
import org.jspecify.annotations.Nullable;

/** One engine's sessions, by the identity of their bindings. */
final class Sessions {
  /** Whether scripts may have ways to the host other than their bindings. */
  final boolean hasHostFunctions;

  /**
   * Both sides are weak, since a session and its bindings usually refer to each other. It is made on
   * first need, because loading Guava would slow the first evaluation.
   */
  private volatile @Nullable Map<Bindings, Session> known;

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
    Map<Bindings, Session> all = known;
    Session session = all == null ? null : all.get(bindings);
    return session != null ? session : new Session(this, engine, bindings);
  }

  synchronized void remember(Bindings bindings, Session session) {
    if (known == null) {
      known = new MapMaker().weakKeys().weakValues().makeMap();
    }
    known.putIfAbsent(bindings, session);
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
    Map<Bindings, Session> remembered = known;
    if (remembered != null) {
      all.addAll(remembered.values());
      remembered.clear();
    }
    for (Session session : all) {
      session.close();
    }
  }
}
