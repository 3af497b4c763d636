package dev.magritte;

import dev.magritte.common.Limits;
import dev.magritte.diagnostics.Warnings;
import dev.magritte.host.callback.ScriptProxy;
import dev.magritte.host.convert.Implementer;
import dev.magritte.host.member.HostObjects;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.library.Library;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.Tuning;
import dev.magritte.runtime.call.Catalog;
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
record EngineHost(
    Map<String, Object> provided,
    Map<String, String> descriptions,
    HostObjects javaObjects,
    Limits limits,
    Tuning tuning,
    @Nullable Executor chosenExecutor,
    @Nullable VirtualTime virtualTime,
    SystemAccess system,
    Warnings warnings)
    implements Provider, Implementer {

  @Override
  public Executor executor() {
    return chosenExecutor != null ? chosenExecutor : DefaultExecutor.shared();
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
    names.addAll(library().names());
    return names;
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
