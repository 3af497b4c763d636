package dev.magritte.jsr223;

import com.google.common.collect.MapMaker;
import dev.magritte.Engine;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import javax.script.Bindings;
import javax.script.ScriptContext;
import org.jspecify.annotations.Nullable;

/** One engine's sessions, by the identity of their bindings. */
final class Sessions {
  /** Whether scripts may have ways to the host other than their bindings. */
  final boolean hasHostFunctions;

  /**
   * Both sides are weak, since a session and its bindings usually refer to each other. It is made
   * on first need, because loading Guava would slow the first evaluation.
   */
  private volatile @Nullable Map<Bindings, Session> known;

  private final Set<Session> ownSessions = Collections.newSetFromMap(new WeakHashMap<>());
  private final Set<Session> pinned = ConcurrentHashMap.newKeySet();
  private final RunningSessions running = new RunningSessions();
  private volatile boolean closed;

  Sessions(boolean hasHostFunctions) {
    this.hasHostFunctions = hasHostFunctions;
  }

  /**
   * Begins a call in the session of these bindings. That is a new one, unless they have left state
   * or another call is using them.
   */
  Call enter(Engine engine, Bindings bindings, ScriptContext in, boolean isWhole) {
    EngineBindings own = asOwn(bindings);
    if (own != null) {
      Session session = own.session();
      session = session != null ? session : own.adopt(new Session(this, engine, own));
      return new Call(session.countCall(), bindings, in, isWhole).begin();
    } else if (!running.usesTable()) {
      Session session = new Session(this, engine, bindings);
      Call call = new Call(session.countFirstCall(), bindings, in, isWhole);
      if (running.addAlone(call)) {
        return call.begin();
      }
    }
    Session session = running.join(bindings, unused -> rememberedOrNew(engine, bindings));
    return new Call(session, bindings, in, isWhole).begin();
  }

  /** Hears that a session's last call has ended. Returns false if another has joined it since. */
  boolean noteEnd(Call last) {
    return asOwn(last.bindings) != null || running.remove(last);
  }

  synchronized void remember(Bindings bindings, Session session) {
    if (asOwn(bindings) != null) {
      // Its bindings lead to it, so it is listed only to be closed.
      ownSessions.add(session);
      return;
    }
    // Only the calls that go through the table look for a remembered session.
    running.useTable();
    if (known == null) {
      known = new MapMaker().weakKeys().weakValues().makeMap();
    }
    known.putIfAbsent(bindings, session);
  }

  private Session rememberedOrNew(Engine engine, Bindings bindings) {
    Map<Bindings, Session> all = known;
    Session session = all == null ? null : all.get(bindings);
    return session != null ? session : new Session(this, engine, bindings);
  }

  private @Nullable EngineBindings asOwn(@Nullable Bindings bindings) {
    return bindings instanceof EngineBindings own && own.owner == this ? own : null;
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

  /** Closes the sessions that have left state, and that of the engine's current bindings. */
  void close(Bindings current) {
    closed = true;
    List<Session> all = new ArrayList<>(pinned);
    synchronized (this) {
      all.addAll(ownSessions);
    }
    EngineBindings own = asOwn(current);
    Session ofCurrent = own == null ? null : own.session();
    if (ofCurrent != null) {
      all.add(ofCurrent);
    }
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
