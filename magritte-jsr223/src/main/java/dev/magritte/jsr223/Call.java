package dev.magritte.jsr223;

import java.io.Reader;
import java.io.Writer;
import java.util.Map;
import javax.script.Bindings;
import javax.script.ScriptContext;
import javax.script.SimpleScriptContext;
import org.jspecify.annotations.Nullable;

/** One call from the host: its engine scope, and the context that has its streams and the rest. */
final class Call implements Surroundings {
  static final ThreadLocal<@Nullable Call> RUNNING = new ThreadLocal<>();

  final Bindings bindings;
  final Session session;

  /** The call on this thread that this one is inside, while this one runs. */
  @Nullable Call outer;

  /** The session's count of calls just after this one ended. */
  long callsAtEnd;

  private final ScriptContext context;

  /** Whether the context may have more to offer than its global bindings. */
  private final boolean asksContext;

  /** Unless {@code isWhole}, the bindings stand in for the context's engine scope. */
  Call(Session session, Bindings bindings, ScriptContext context, boolean isWhole) {
    this.session = session;
    this.bindings = bindings;
    this.context = context;
    this.asksContext = isWhole && context.getClass() != SimpleScriptContext.class;
  }

  /** Makes this the thread's running call, until {@link Session#leave}. */
  Call begin() {
    outer = RUNNING.get();
    RUNNING.set(this);
    session.noteLatest(this);
    return this;
  }

  /** Tells whether the bindings are of the host's own making. */
  boolean isForeign() {
    return !(bindings instanceof EngineBindings);
  }

  /** Returns what this call offers now, without the context, which would keep its bindings. */
  @SuppressWarnings("ReferenceEquality") // Comparing content would list the keys.
  Surroundings detach() {
    Bindings global = global(context);
    return new Detached(global == bindings ? null : global, reader(), writer(), errorWriter());
  }

  @Override
  public @Nullable Object attribute(String name) {
    if (!asksContext) {
      return Scope.find(global(context), name);
    }
    Object value = context.getAttribute(name);
    return value != null || context.getAttributesScope(name) > 0 ? value : Scope.ABSENT;
  }

  @Override
  public @Nullable Reader reader() {
    return context.getReader();
  }

  @Override
  public @Nullable Writer writer() {
    return context.getWriter();
  }

  @Override
  public @Nullable Writer errorWriter() {
    return context.getErrorWriter();
  }

  static @Nullable Bindings global(ScriptContext context) {
    try {
      return context.getBindings(ScriptContext.GLOBAL_SCOPE);
    } catch (IllegalArgumentException noSuchScope) {
      return null;
    }
  }

  private record Detached(
      @Nullable Map<String, Object> global,
      @Nullable Reader reader,
      @Nullable Writer writer,
      @Nullable Writer errorWriter)
      implements Surroundings {
    @Override
    public @Nullable Object attribute(String name) {
      return Scope.find(global, name);
    }
  }
}
