package dev.magritte;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A view of the host's variables that takes no writes, so a script keeps its own to itself. */
final class ReadOnlyVariables extends AbstractMap<String, @Nullable Object> {
  private final Map<String, ? extends @Nullable Object> variables;

  ReadOnlyVariables(Map<String, ? extends @Nullable Object> variables) {
    this.variables = variables;
  }

  @Override
  public @Nullable Object get(Object name) {
    return variables.get(name);
  }

  @Override
  public boolean containsKey(Object name) {
    return variables.containsKey(name);
  }

  /**
   * Dropping a write is far cheaper than refusing it. But if the map has the name, an equal value
   * there would pass for the one that was written.
   */
  @Override
  public @Nullable Object put(String name, @Nullable Object value) {
    if (variables.containsKey(name)) {
      throw new UnsupportedOperationException();
    }
    return null;
  }

  @Override
  public Set<Entry<String, @Nullable Object>> entrySet() {
    return Collections.<String, @Nullable Object>unmodifiableMap(variables).entrySet();
  }
}
