package dev.magritte.jsr223;

import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import javax.script.SimpleBindings;
import org.jspecify.annotations.Nullable;

/**
 * The thread-safe bindings that an engine makes. Their session refers only to the inner map, so it
 * can still read every variable while it cleans up after them. Each method that both reads and
 * writes is atomic.
 */
final class EngineBindings extends SimpleBindings {
  final Map<String, Object> entries;
  final Sessions owner;

  private volatile @Nullable Session session;

  EngineBindings(Sessions owner) {
    this(owner, new OrderedEntries());
  }

  @SuppressWarnings("NullAway") // Bindings hold nulls, though their type does not say so.
  private EngineBindings(Sessions owner, OrderedEntries entries) {
    super(entries);
    this.owner = owner;
    this.entries = entries;
  }

  @Nullable Session session() {
    return session;
  }

  /** Returns the session that these bindings have from now on, which is the first one offered. */
  synchronized Session adopt(Session offered) {
    if (session == null) {
      session = offered;
    }
    return session;
  }

  @Override
  public @Nullable Object putIfAbsent(String key, @Nullable Object value) {
    synchronized (entries) {
      return super.putIfAbsent(key, value);
    }
  }

  @Override
  public boolean remove(Object key, @Nullable Object value) {
    synchronized (entries) {
      return super.remove(key, value);
    }
  }

  @Override
  public @Nullable Object replace(String key, @Nullable Object value) {
    synchronized (entries) {
      return super.replace(key, value);
    }
  }

  @Override
  public boolean replace(String key, @Nullable Object old, @Nullable Object value) {
    synchronized (entries) {
      return super.replace(key, old, value);
    }
  }

  @Override
  public @Nullable Object computeIfAbsent(String key, Function<? super String, ?> make) {
    synchronized (entries) {
      return super.computeIfAbsent(key, make);
    }
  }

  @Override
  public @Nullable Object computeIfPresent(
      String key, BiFunction<? super String, ? super Object, ?> change) {
    synchronized (entries) {
      return super.computeIfPresent(key, change);
    }
  }

  @Override
  public @Nullable Object compute(
      String key, BiFunction<? super String, ? super Object, ?> change) {
    synchronized (entries) {
      return super.compute(key, change);
    }
  }

  @Override
  public @Nullable Object merge(
      String key, Object value, BiFunction<? super Object, ? super Object, ?> combine) {
    synchronized (entries) {
      return super.merge(key, value, combine);
    }
  }

  @Override
  public void replaceAll(BiFunction<? super String, ? super Object, ?> change) {
    synchronized (entries) {
      super.replaceAll(change);
    }
  }

  @Override
  public void putAll(Map<? extends String, ?> more) {
    synchronized (entries) {
      super.putAll(more);
    }
  }

  @Override
  public String toString() {
    return entries.toString();
  }
}
