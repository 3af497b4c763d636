package dev.magritte.jsr223;

import java.lang.ref.WeakReference;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import javax.script.Bindings;
import org.jspecify.annotations.Nullable;

/** A session's variables as Magritte sees them: the engine scope, and behind it the wider ones. */
final class Scope extends AbstractMap<String, @Nullable Object> {
  /** Stands for no variable, since null is a value. */
  static final Object ABSENT = new Object();

  /** The variable that gives scripts this map, for the keys that they cannot write as names. */
  static final String ITSELF = "host-bindings";

  private final Session session;
  private final boolean isEngines;

  /**
   * The engine scope; or, while that is held weakly, a copy of the entries that scripts use. It
   * need not be volatile, since every store gives the bindings for as long as they exist.
   */
  private Store store;

  /** Whether scripts have read a value that could hold, or be given, a channel or function. */
  private boolean metObject;

  private boolean refusedWrite;

  private record Store(
      Map<String, Object> held, @Nullable WeakReference<Map<String, Object>> preferred) {
    Map<String, Object> entries() {
      Map<String, Object> alive = preferred == null ? null : preferred.get();
      return alive != null ? alive : held;
    }
  }

  Scope(Session session, Bindings bindings) {
    this.session = session;
    this.isEngines = bindings instanceof EngineBindings;
    this.store = new Store(bindings instanceof EngineBindings own ? own.entries : bindings, null);
  }

  /** Returns an entry's value, or {@link #ABSENT}. */
  static @Nullable Object find(@Nullable Map<String, ?> entries, String name) {
    if (entries == null) {
      return ABSENT;
    }
    Object value = entries.get(name);
    return value != null || entries.containsKey(name) ? value : ABSENT;
  }

  /** Tells whether a value can neither hold a channel or function, nor be given one. */
  static boolean isPlain(@Nullable Object value) {
    return value == null
        || value instanceof String
        || value instanceof Boolean
        || value instanceof Number;
  }

  boolean metObject() {
    return metObject;
  }

  /**
   * Tells whether some variables exist only in the session, as the bindings would not take them.
   */
  boolean refusedWrite() {
    return refusedWrite;
  }

  /** Lets the bindings be collected. These of their entries stay readable afterwards. */
  void holdWeakly(Map<String, Object> bindings, Iterable<String> names) {
    Store old = store;
    Map<String, Object> copy =
        old.preferred != null
            ? old.held
            : Collections.synchronizedMap(new HashMap<String, Object>());
    for (String name : names) {
      try {
        Object value = find(bindings, name);
        if (value != ABSENT && value != bindings) {
          copy.put(name, value);
        }
      } catch (RuntimeException ignored) {
        // No script has asked for this name, so the refusal is no one's error.
      }
    }
    store = new Store(copy, new WeakReference<>(bindings));
  }

  /** Takes back {@link #holdWeakly}. */
  void holdStrongly() {
    store = new Store(store.entries(), null);
  }

  @Override
  public @Nullable Object get(Object key) {
    Object value = lookUp((String) key);
    if (value == ABSENT) {
      return null;
    } else if (!metObject && !isPlain(value)) {
      metObject = true;
    }
    return value;
  }

  @Override
  public boolean containsKey(Object key) {
    return lookUp((String) key) != ABSENT;
  }

  @Override
  public @Nullable Object put(String name, @Nullable Object value) {
    Map<String, Object> entries = store.entries();
    boolean kept = false;
    try {
      entries.put(name, value);
      kept = entries.containsKey(name);
    } finally {
      refusedWrite |= !kept;
    }
    if (!isPlain(value)) {
      session.remember();
    }
    return null;
  }

  /** The host's keys are never listed. */
  @Override
  public Set<Entry<String, @Nullable Object>> entrySet() {
    return Set.of();
  }

  private @Nullable Object lookUp(String name) {
    // Bindings throw when they are asked for an empty name.
    if (name.isEmpty()) {
      return ABSENT;
    }
    Map<String, Object> entries = store.entries();
    // getOrDefault looks only once, but a host's map may override get alone.
    Object value = isEngines ? entries.getOrDefault(name, ABSENT) : find(entries, name);
    Surroundings wider = value == ABSENT ? session.widerScopes() : null;
    if (wider != null) {
      value = wider.attribute(name);
    }
    return value == ABSENT && name.equals(ITSELF) ? this : value;
  }
}
