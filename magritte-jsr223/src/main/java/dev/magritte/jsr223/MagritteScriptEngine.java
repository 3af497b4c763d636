package dev.magritte.jsr223;

import dev.magritte.Engine;
import dev.magritte.Result;
import dev.magritte.Script;
import dev.magritte.ScriptObject;
import dev.magritte.common.MagritteException;
import dev.magritte.common.Source;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.lang.reflect.Proxy;
import java.util.Objects;
import javax.script.AbstractScriptEngine;
import javax.script.Bindings;
import javax.script.Compilable;
import javax.script.CompiledScript;
import javax.script.Invocable;
import javax.script.ScriptContext;
import javax.script.ScriptEngineFactory;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import org.jspecify.annotations.Nullable;

/** Runs each of the host's calls in the {@link Session} of its bindings. Thread-safe. */
final class MagritteScriptEngine extends AbstractScriptEngine
    implements Compilable, Invocable, AutoCloseable {
  private final ScriptEngineFactory factory;
  private final Sessions sessions;
  private final LastingMacros macros = new LastingMacros();
  private final EngineProperties properties = new EngineProperties();

  /** Made on first use, because a manager hides whatever is thrown while it looks an engine up. */
  private volatile @Nullable Engine engine;

  MagritteScriptEngine(ScriptEngineFactory factory, @Nullable Engine engine) {
    this.factory = factory;
    this.engine = engine;
    this.sessions = new Sessions(engine != null || properties.offersClasses());
    context.setBindings(new EngineBindings(sessions), ScriptContext.ENGINE_SCOPE);
  }

  @Override
  public ScriptEngineFactory getFactory() {
    return factory;
  }

  @Override
  public Bindings createBindings() {
    return new EngineBindings(sessions);
  }

  @Override
  public @Nullable Object eval(String script, ScriptContext in) throws ScriptException {
    Bindings bindings = engineScope(in);
    return run(compile(script, bindings, in), bindings, in, true);
  }

  @Override
  public @Nullable Object eval(String script, Bindings bindings) throws ScriptException {
    Objects.requireNonNull(bindings, "bindings");
    return run(compile(script, bindings, context), bindings, context, false);
  }

  @Override
  public @Nullable Object eval(Reader script, ScriptContext in) throws ScriptException {
    return eval(read(script), in);
  }

  @Override
  public @Nullable Object eval(Reader script, Bindings bindings) throws ScriptException {
    return eval(read(script), bindings);
  }

  @Override
  public CompiledScript compile(String script) throws ScriptException {
    return new MagritteCompiledScript(this, compile(script, engineScope(context), context));
  }

  @Override
  public CompiledScript compile(Reader script) throws ScriptException {
    return compile(read(script));
  }

  private Script compile(String text, Bindings bindings, ScriptContext in) throws ScriptException {
    Objects.requireNonNull(text, "script");
    String file = fileName(bindings, in);
    try {
      Source source = file == null ? Source.of(text) : Source.of(file, text);
      return macros.compile(engine(), source, bindings);
    } catch (MagritteException error) {
      throw ScriptFailure.of(error);
    }
  }

  @Override
  public @Nullable Object invokeFunction(String name, @Nullable Object @Nullable ... args)
      throws ScriptException, NoSuchMethodException {
    return invoke(null, name, args);
  }

  @Override
  public @Nullable Object invokeMethod(
      @Nullable Object target, String name, @Nullable Object @Nullable ... args)
      throws ScriptException, NoSuchMethodException {
    return invoke(checkTarget(target), name, args);
  }

  @Override
  public <T> @Nullable T getInterface(@Nullable Class<T> type) {
    return implement(null, type);
  }

  @Override
  public <T> @Nullable T getInterface(@Nullable Object target, @Nullable Class<T> type) {
    return implement(checkTarget(target), type);
  }

  /** Cancels what is parked, lets compensations run, and closes what scripts left open. */
  @Override
  public void close() {
    sessions.close(engineScope(context));
  }

  /** Unless {@code isWhole}, the bindings stand in for the engine scope of {@code in}. */
  @Nullable Object run(Script script, Bindings bindings, ScriptContext in, boolean isWhole)
      throws ScriptException {
    Call call = sessions.enter(engine(), bindings, in, isWhole);
    Session session = call.session;
    try {
      return handOver(session.context.eval(script).value(), session);
    } catch (MagritteException error) {
      throw ScriptFailure.of(error);
    } finally {
      session.leave(call, script.source().text());
    }
  }

  Bindings engineScope(ScriptContext in) {
    Bindings bindings = in.getBindings(ScriptContext.ENGINE_SCOPE);
    return bindings != null ? bindings : new SimpleBindings();
  }

  private Engine engine() throws ScriptException {
    if (sessions.isClosed()) {
      throw new IllegalStateException("the script engine is closed");
    }
    Engine made = engine;
    if (made == null) {
      made = properties.engine();
      engine = made;
    }
    return made;
  }

  @SuppressWarnings("NullAway") // Java 17 reads no type annotations from the core's class files.
  private @Nullable Object invoke(
      @Nullable Object target, String name, @Nullable Object @Nullable [] args)
      throws ScriptException, NoSuchMethodException {
    Objects.requireNonNull(name, "name");
    ScriptContext in = context;
    Call call = sessions.enter(engine(), engineScope(in), in, true);
    try {
      ScriptObject object = object(call, target);
      if (!object.has(name)) {
        throw new NoSuchMethodException("no function named '" + name + "' in " + object);
      }
      Result result = args == null ? object.call(name) : object.call(name, args);
      return handOver(result.value(), call.session);
    } catch (MagritteException error) {
      if (isJavaMismatch(error)) {
        NoSuchMethodException missing = new NoSuchMethodException(error.reason());
        missing.initCause(error);
        throw missing;
      }
      throw ScriptFailure.of(error);
    } catch (RuntimeException thrown) {
      throw ScriptFailure.of("call '" + name + "'", thrown);
    } finally {
      call.session.leave(call, "");
    }
  }

  private <T> @Nullable T implement(@Nullable Object target, @Nullable Class<T> type) {
    if (type == null || !type.isInterface()) {
      throw new IllegalArgumentException("expected an interface, got " + type);
    }
    Call call = enterUnchecked(engineScope(context), true);
    try {
      T made = object(call, target).as(type);
      boolean isScripts = !type.isInstance(target) && Proxy.isProxyClass(made.getClass());
      call.session.remember();
      return isScripts ? InterfaceHandler.of(this, call, made, type) : made;
    } catch (MagritteException functionMissing) {
      return null;
    } finally {
      call.session.leave(call, "");
    }
  }

  /** Begins a call for a method that cannot throw a {@link ScriptException}. */
  Call enterUnchecked(Bindings bindings, boolean isWhole) {
    try {
      return sessions.enter(engine(), bindings, context, isWhole);
    } catch (ScriptException badProperty) {
      throw new IllegalStateException(badProperty.getMessage(), badProperty);
    }
  }

  /** A crash in a script has a place, and one in Java's code has a cause. Here neither has run. */
  private static boolean isJavaMismatch(MagritteException error) {
    return error.kind() == MagritteException.Kind.CRASH
        && error.location() == null
        && error.getCause() == null;
  }

  private static ScriptObject object(Call call, @Nullable Object target) {
    return target == null
        ? ScriptObject.topLevel(call.session.context)
        : ScriptObject.of(call.session.context, target);
  }

  /** A result may be a channel, which works only in its own session. */
  private static @Nullable Object handOver(@Nullable Object result, Session session) {
    if (!Scope.isPlain(result)) {
      session.remember();
    }
    return result;
  }

  private static Object checkTarget(@Nullable Object target) {
    if (target == null) {
      throw new IllegalArgumentException("expected a script's object, got null");
    }
    return target;
  }

  private static @Nullable String fileName(Bindings bindings, ScriptContext in)
      throws ScriptException {
    try {
      Object name = bindings.get(FILENAME);
      Bindings global = name == null ? Call.global(in) : null;
      if (global != null) {
        name = global.get(FILENAME);
      }
      return name == null ? null : name.toString();
    } catch (RuntimeException thrown) {
      throw ScriptFailure.of("read the script's name from its bindings", thrown);
    }
  }

  private static String read(Reader script) throws ScriptException {
    StringWriter text = new StringWriter();
    try {
      script.transferTo(text);
    } catch (IOException thrown) {
      throw ScriptFailure.of("read the script", thrown);
    }
    return text.toString();
  }
}
