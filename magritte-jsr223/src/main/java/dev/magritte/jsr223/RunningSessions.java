package dev.magritte.jsr223;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import javax.script.Bindings;
import org.jspecify.annotations.Nullable;

/**
 * The sessions of the host's own bindings in which a call is running, so that other calls with the
 * same bindings can join them. Thread-safe.
 *
 * <p>Many engines never run two calls at once, and the first identity hash of an object costs about
 * as much as a rule does. So one field holds the only call, until two overlap. From then on the
 * sessions are in a table, which is split so that threads seldom wait for one another.
 */
final class RunningSessions {
  private static final int PARTS = 64;

  /** Null, the only {@link Call}, or this object once the table has taken over. */
  private final AtomicReference<@Nullable Object> only = new AtomicReference<>();

  private volatile @Nullable List<Map<Bindings, Session>> table;

  boolean usesTable() {
    return table != null;
  }

  /** Adds a call in a new session, unless another is running or the table has taken over. */
  boolean addAlone(Call call) {
    return only.compareAndSet(null, call);
  }

  /**
   * Counts one more call in the bindings' running session, which {@code start} gives if none is.
   */
  Session join(Bindings bindings, Function<Bindings, Session> start) {
    Map<Bindings, Session> part = partFor(bindings);
    synchronized (part) {
      return part.computeIfAbsent(bindings, start).countCall();
    }
  }

  /** Removes a session whose last call has ended. Returns false if another has joined since. */
  boolean remove(Call last) {
    if (table == null && only.compareAndSet(last, null)) {
      return true;
    }
    Map<Bindings, Session> part = partFor(last.bindings);
    synchronized (part) {
      return last.session.hasNoCallSince(last) && part.remove(last.bindings, last.session);
    }
  }

  /** Makes the table take over, for good, and returns it. */
  synchronized List<Map<Bindings, Session>> useTable() {
    List<Map<Bindings, Session>> parts = table;
    if (parts == null) {
      parts = new ArrayList<>(PARTS);
      while (parts.size() < PARTS) {
        parts.add(new IdentityHashMap<>(2));
      }
      if (only.getAndSet(this) instanceof Call call) {
        parts.get(indexOf(call.bindings)).put(call.bindings, call.session);
      }
      table = parts;
    }
    return parts;
  }

  private Map<Bindings, Session> partFor(Bindings bindings) {
    List<Map<Bindings, Session>> parts = table;
    return (parts != null ? parts : useTable()).get(indexOf(bindings));
  }

  /** It uses bits that the parts' own maps do not. */
  private static int indexOf(Bindings bindings) {
    return (System.identityHashCode(bindings) >>> 16) % PARTS;
  }
}
