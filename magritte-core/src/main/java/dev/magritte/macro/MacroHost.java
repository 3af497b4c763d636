package dev.magritte.macro;

import dev.magritte.common.Limits;
import dev.magritte.diagnostics.Warnings;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Tuning;
import dev.magritte.runtime.call.Catalog;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.JavaObjects;
import dev.magritte.runtime.call.Provider;
import dev.magritte.runtime.call.SystemAccess;
import dev.magritte.value.Values;
import java.lang.reflect.Member;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** What macros may use: the library, and nothing of the engine but its limits. */
public final class MacroHost implements Provider, JavaObjects {
  /** These hold for all the macros of a script together, even if the engine sets no limit. */
  private static final long MOST_STEPS = 5_000_000;

  private static final Duration MOST_TIME = Duration.ofSeconds(10);

  /** Is set if a running script is waiting for the macros. */
  final @Nullable WaitingScript waiting;

  private final Limits limits;
  private final Catalog library;
  private final SystemAccess noGrants;
  private final Map<String, Object> own = new HashMap<>();

  public MacroHost(
      Limits limits, Catalog library, SystemAccess noGrants, @Nullable WaitingScript waiting) {
    Duration time = limits.timeout().orElse(MOST_TIME);
    this.limits =
        limits
            .withSteps(Math.min(limits.steps(), MOST_STEPS))
            .withTimeout(time.compareTo(MOST_TIME) < 0 ? time : MOST_TIME);
    this.library = library;

    this.noGrants = noGrants;
    this.waiting = waiting;
  }

  /** Like what a macro prints, its warnings while running are discarded. */
  @Override
  public Warnings warnings() {
    return Warnings.to(warning -> {}, false);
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
  public @Nullable Object registered(String name) {
    return own.get(name);
  }

  @Override
  public Catalog library() {
    return library;
  }

  @Override
  public Collection<String> names() {
    return library.names();
  }

  @Override
  public JavaObjects javaObjects() {
    return this;
  }

  @Override
  public SystemAccess system() {
    return noGrants;
  }

  @Override
  public Member find(Object object, String name, boolean atHead) {
    throw Values.expected("an environment", object);
  }

  @Override
  public Object set(Proc p, Object object, String name, Object value) {
    throw Values.expected("an environment", object);
  }

  @Override
  public @Nullable Command asCommand(Object object) {
    return null;
  }
}
