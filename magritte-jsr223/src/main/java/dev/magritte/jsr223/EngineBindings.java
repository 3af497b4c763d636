package dev.magritte.jsr223;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import javax.script.SimpleBindings;
import org.jspecify.annotations.Nullable;

/**
 * The thread-safe bindings that an engine makes. Their session refers only to the inner map, so it
 * can still read every variable while it cleans up after them.
 */
final class EngineBindings extends SimpleBindings {
  final Map<String, Object> entries;
  final Sessions owner;

  private volatile @Nullable Session session;

  EngineBindings(Sessions owner) {
    this(owner, Collections.synchronizedMap(new LinkedHashMap<String, Object>()));
  }

  private EngineBindings(Sessions owner, Map<String, Object> entries) {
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
  public String toString() {
    return entries.toString();
  }
}
