package dev.magritte;

import dev.magritte.common.Limits;
import dev.magritte.diagnostics.Warnings;
import dev.magritte.host.Registrations;
import dev.magritte.host.callback.ScriptProxy;
import dev.magritte.host.convert.Implementer;
import dev.magritte.host.member.HostObjects;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.library.Library;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.Tuning;
import dev.magritte.runtime.call.Catalog;
import dev.magritte.runtime.call.JavaObjects;
import dev.magritte.runtime.call.Provider;
import dev.magritte.runtime.call.SystemAccess;
import dev.magritte.runtime.clock.VirtualTime;
import dev.magritte.runtime.thread.DefaultExecutor;
import dev.magritte.value.HostTypes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** An engine's settings, as the runtime sees them. */
final class EngineHost implements Provider, Implementer {
  final Map<String, String> descriptions;
  private final Map<String, Object> provided;
  private final Limits limits;
  private final Tuning tuning;
  private final @Nullable Executor executor;
  private final @Nullable VirtualTime virtualTime;
  private final SystemAccess system;
  private final HostObjects javaObjects;
  private final Warnings warnings;

  EngineHost(
      Registrations.Built registered,
      Limits limits,
      Tuning tuning,
      @Nullable Executor executor,
      @Nullable VirtualTime virtualTime,
      SystemAccess system,
      Warnings warnings) {
    this.provided = registered.provided();
    this.descriptions = registered.descriptions();
    this.javaObjects = registered.javaObjects();
    this.limits = limits;
    this.tuning = tuning;
    this.executor = executor;
    this.virtualTime = virtualTime;
    this.system = system;
    this.warnings = warnings;
  }

  @Override
  public Limits limits() {
    return limits;
  }

  @Override
  public Tuning tuning() {
    return tuning;
  }

  @Override
  public Executor executor() {
    return executor != null ? executor : DefaultExecutor.shared();
  }

  @Override
  public @Nullable VirtualTime virtualTime() {
    return virtualTime;
  }

  @Override
  public @Nullable Object registered(String name) {
    return provided.get(name);
  }

  @Override
  public Catalog library() {
    return Library.catalog();
  }

  @Override
  public Collection<String> names() {
    List<String> names = new ArrayList<>(provided.keySet());
    names.addAll(Library.names());
    return names;
  }

  @Override
  public JavaObjects javaObjects() {
    return javaObjects;
  }

  @Override
  public Warnings warnings() {
    return warnings;
  }

  @Override
  public SystemAccess system() {
    return system;
  }

  @Override
  public @Nullable Object implement(Realm realm, Object value, JavaType type) {
    Object made = javaObjects.make(type.raw(), value);
    return made == null && type.raw().isInterface() ? ScriptProxy.of(realm, value, type) : made;
  }

  @Override
  public HostTypes hostTypes() {
    return javaObjects;
  }
}
