package dev.magritte;

import dev.magritte.common.Limits;
import dev.magritte.formula.Formula;
import dev.magritte.host.Offers;
import dev.magritte.host.Threads;
import dev.magritte.library.Library;
import dev.magritte.runtime.Host;
import dev.magritte.runtime.JavaObjects;
import dev.magritte.runtime.Outside;
import dev.magritte.runtime.Tuning;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** An engine's settings, as the runtime sees them. */
final class EngineHost implements Host {
  final boolean triesFormulas;
  final boolean formulasCallGetters;

  private final Map<String, Object> provided;
  private final Limits limits;
  private final Tuning tuning;
  private final @Nullable Executor executor;
  private final Outside outside;
  private final JavaObjects javaObjects;

  EngineHost(
      Offers.Built offers,
      Limits limits,
      Tuning tuning,
      @Nullable Executor executor,
      Outside outside) {
    this.provided = offers.provided();
    this.javaObjects = offers.javaObjects();
    this.limits = limits;
    this.tuning = tuning;
    this.executor = executor;
    this.outside = outside;
    this.triesFormulas = !tuning.onlyInterprets() && Formula.isSafeUnder(limits);
    this.formulasCallGetters = Formula.mayCallGettersUnder(limits);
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
    return executor != null ? executor : Threads.shared();
  }

  @Override
  public @Nullable Object find(String name) {
    Object value = provided.get(name);
    return value != null ? value : Library.find(name);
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
  public Outside outside() {
    return outside;
  }
}
