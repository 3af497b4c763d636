package dev.magritte.runtime;

import dev.magritte.common.Limits;
import java.util.Collection;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** What an engine gives all its realms. It is immutable and thread-safe. */
public interface Host {
  Limits limits();

  Tuning tuning();

  /** Returns where work that blocks is run. */
  Executor executor();

  /** Returns what the host or, failing that, the library has under a name. */
  @Nullable Object find(String name);

  /** Returns the names that {@link #find} knows. */
  Collection<String> names();

  JavaObjects javaObjects();

  Outside outside();
}
