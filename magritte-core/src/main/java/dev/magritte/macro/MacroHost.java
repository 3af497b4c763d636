package dev.magritte.macro;

import dev.magritte.common.Limits;
import dev.magritte.runtime.Command;
import dev.magritte.runtime.Detour;
import dev.magritte.runtime.Host;
import dev.magritte.runtime.JavaObjects;
import dev.magritte.runtime.Outside;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Readings;
import dev.magritte.runtime.Tuning;
import dev.magritte.value.Values;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What macros may use: the library, and nothing of the engine but its limits. */
public final class MacroHost implements Host, JavaObjects {
  /** These hold for all the macros of a script together, even if the engine sets no limit. */
  private static final long MOST_STEPS = 5_000_000;

  private static final Duration MOST_TIME = Duration.ofSeconds(10);

  /** Is set if a running script is waiting for the macros. */
  final @Nullable Detour detour;

  private final Limits limits;
  private final Function<String, @Nullable Object> library;
  private final Collection<String> names;
  private final Outside noGrants;
  private final Map<String, Object> own = new HashMap<>();

  public MacroHost(
      Limits limits,
      Function<String, @Nullable Object> library,
      Collection<String> names,
      Outside noGrants,
      @Nullable Detour detour) {
    Duration time = limits.timeout().orElse(MOST_TIME);
    this.limits =
        limits
            .withSteps(Math.min(limits.steps(), MOST_STEPS))
            .withTimeout(time.compareTo(MOST_TIME) < 0 ? time : MOST_TIME);
    this.library = library;
    this.names = names;
    this.noGrants = noGrants;
    this.detour = detour;
  }

  void provide(Command command) {
    own.put(command.name(), command);
  }

  @Override
  public Limits limits() {
    return limits;
  }

  @Override
  public Tuning tuning() {
    return Tuning.DEFAULT;
  }

  /** Without grants there is nothing to wait for. */
  @Override
  public Executor executor() {
    return Runnable::run;
  }

  @Override
  public @Nullable Object find(String name) {
    return own.containsKey(name) ? own.get(name) : library.apply(name);
  }

  @Override
  public Collection<String> names() {
    return names;
  }

  @Override
  public JavaObjects javaObjects() {
    return this;
  }

  @Override
  public Outside outside() {
    return noGrants;
  }

  @Override
  public Object get(Proc p, Object object, String name) {
    throw Values.expected("an environment", object);
  }

  @Override
  public Object getForFormula(Readings readings, Object object, String name) {
    throw Values.expected("an environment", object);
  }

  @Override
  public void set(Proc p, Object object, String name, Object value) {
    throw Values.expected("an environment", object);
  }

  @Override
  public Object method(Proc p, Object object, String name) {
    throw Values.expected("an environment", object);
  }

  @Override
  public @Nullable Command asCommand(Object object) {
    return null;
  }
}
