package dev.magritte.runtime.call;

import dev.magritte.diagnostics.Warnings;
import dev.magritte.runtime.Host;
import dev.magritte.runtime.Realm;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** A host, with what it and the library provide to scripts. Every realm's host is one. */
public interface Provider extends Host {
  static Provider of(Realm realm) {
    return (Provider) realm.host();
  }

  /** Returns what the host has under a name, or null. */
  @Nullable Object registered(String name);

  Catalog library();

  /** Returns what the host or, failing that, the library has under a name. */
  default @Nullable Object find(String name) {
    Object value = registered(name);
    return value != null ? value : library().apply(name);
  }

  /** Returns the names that {@link #find} knows. */
  Collection<String> names();

  JavaObjects javaObjects();

  SystemAccess system();

  Warnings warnings();
}
