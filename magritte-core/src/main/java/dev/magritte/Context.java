package dev.magritte;

import dev.magritte.analysis.check.Checker;
import dev.magritte.common.MagritteException;
import dev.magritte.common.ScriptTypes;
import dev.magritte.common.Snapshot;
import dev.magritte.common.Source;
import dev.magritte.common.StageCounts;
import dev.magritte.editor.Surroundings;
import dev.magritte.host.callback.Callbacks;
import dev.magritte.host.channel.CurrentLines;
import dev.magritte.host.channel.HostChannels;
import dev.magritte.host.convert.Conversions;
import dev.magritte.inspect.Snapshots;
import dev.magritte.inspect.StageCounter;
import dev.magritte.macro.Macros;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Console;
import dev.magritte.runtime.Observer;
import dev.magritte.runtime.PerRealm;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.channel.NullChannel;
import dev.magritte.runtime.scope.Variables;
import dev.magritte.value.Cell;
import dev.magritte.value.Crash;
import dev.magritte.value.Values;
import java.io.Reader;
import java.io.Writer;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where variables and parked processes live on from one evaluation to the next.
 *
 * <p>It is thread-safe. Each evaluation runs on the thread that asked for it, and they take turns,
 * so scripts have no data races; the manual's page on threads has the rule. For parallel work, use
 * a context for each thread. Once it is closed, it refuses to run anything with an {@link
 * IllegalStateException}.
 */
public final class Context implements AutoCloseable {
  static final String INPUT = "standard input";

  private final Engine engine;
  private final Macros macros = new Macros();
  private final Realm realm;

  private Context(Engine engine, Realm realm) {
    this.engine = engine;
    this.realm = realm;
  }

  /**
   * Runs a script on this thread. It may use the macros of the context's earlier scripts.
   *
   * @throws MagritteException if it does not compile, or does not run to its end
   */
  public Result eval(String script) {
    return eval(Source.of(script));
  }

  /** As {@link #eval(String)}, for a script with a name. */
  public Result eval(Source source) {
    return eval(compile(source));
  }

  /** As {@link #eval(String)}, for a compiled script. */
  public Result eval(Script script) {
    return script.runIn(realm);
  }

  /**
   * Compiles a script with this context's macros, and adds those of its top level to them. A script
   * that uses earlier macros cannot be compiled again alone, as serialization and {@link
   * Script#withEngine} need.
   *
   * @throws MagritteException if it has a syntax error
   */
  public Script compile(Source source) {
    return Script.of(engine, source, macros, false);
  }

  /**
   * Returns what is wrong with a script, in the order of its text: its first syntax error, or else
   * the crashes that names, numbers of arguments and options would cause if it ran in this context.
   * Nothing runs but its macros, and the context stays as it is. Its warnings go to the engine's
   * handler, or for a strict engine are among the errors.
   */
  public List<MagritteException> check(Source source) {
    return check(source, ScriptTypes.none());
  }

  /**
   * As {@link #check(Source)}, for a script that will get these variables. It also checks their
   * members and enum constants, and the script's result.
   */
  public List<MagritteException> check(Source source, ScriptTypes types) {
    Objects.requireNonNull(source);
    Objects.requireNonNull(types);
    return Checker.check(source, types, realm, macros, ContextConsole.DEFAULT)
        .report(engine.host.warnings());
  }

  /**
   * Returns the context's processes as they are now. Any thread may ask at any time, a listener or
   * a host function too. A script that is busy gives way at the end of its time slice.
   */
  public Snapshot snapshot() {
    return Snapshots.of(realm);
  }

  /**
   * Returns what each stage of its pipelines has done so far, for the latest 1,000 places and in
   * the order of their first start. Any thread may ask at any time, and scripts do not pause for
   * it.
   *
   * @throws IllegalStateException unless the engine was built with {@link
   *     Engine.Builder#countStages}
   */
  public List<StageCounts> stages() {
    return StageCounter.of(realm);
  }

  /** Starts a script in the background. It takes turns with the context's other evaluations. */
  public Job start(Script script) {
    realm.checkMayStart();
    return new Job(realm).start(Objects.requireNonNull(script), null);
  }

  /**
   * Calls a command by its name, on this thread. It has no input, and all that it outputs is in the
   * result, even if the context has an output consumer.
   *
   * @throws MagritteException if there is no such command, or it does not run to its end
   */
  public Result call(String name, @Nullable Object... arguments) {
    return new Result(Callbacks.call(realm, Objects.requireNonNull(name), arguments));
  }

  /** Returns a top-level variable's value, or null if that is nil or there is no such variable. */
  public @Nullable Object get(String name) {
    return get(name, Object.class);
  }

  /**
   * As {@link #get(String)}, converted to {@code type}.
   *
   * @throws MagritteException if the value does not convert
   */
  public <T> @Nullable T get(String name, Class<T> type) {

    realm.scheduler().lock();
    try {
      Object value = realm.variables().value(Objects.requireNonNull(name));
      return value == null ? null : Conversions.toJava(realm, value, type);
    } catch (Crash refusal) {
      throw refused("get", name, refusal);
    } finally {
      realm.scheduler().unlock();
    }
  }

  /** Changes a top-level variable, so that functions defined earlier see it, or else makes it. */
  public void set(String name, @Nullable Object value) {
    realm.checkMayStart();

    realm.scheduler().lock();
    try {
      Cell variable = realm.variables().cell(Objects.requireNonNull(name));
      if (variable != null) {
        variable.set(Values.fromJava(value));
      } else {
        realm.variables().define(name, new Cell(Values.fromJava(value)));
      }
      realm.namesChanged();
    } catch (Crash refusal) {
      throw refused("set", name, refusal);
    } finally {
      realm.scheduler().unlock();
    }
  }

  /**
   * Returns the names of the top-level variables and functions, oldest first, as they are now. A
   * map given to {@link Builder#variables} is never listed, so some of its keys may be missing.
   */
  public Set<String> names() {
    return Collections.unmodifiableSet(new LinkedHashSet<>(realm.variables().names()));
  }

  /** Tells whether scripts have left nothing running, parked or open for {@link #close} to end. */
  public boolean isIdle() {
    return realm.isIdle();
  }

  /**
   * Cancels the context's processes and jobs, runs their compensations and closes what they opened.
   * It waits for evaluations on other threads to do so, but not for one that stays in host code.
   */
  @Override
  public void close() {
    realm.checkMayStart();
    realm.close();
  }

  Realm realm() {
    return realm;
  }

  Surroundings surroundings(ScriptTypes types) {
    return new Surroundings(
        realm, types, macros, engine.host.descriptions(), ContextConsole.DEFAULT);
  }

  private static MagritteException refused(String verb, String name, Crash refusal) {
    String reason = "could not " + verb + " $" + name + ": " + refusal.reason();
    return new MagritteException(MagritteException.Kind.CRASH, reason, null);
  }

  /** Collects a context's settings. Not thread-safe. */
  public static final class Builder {
    private final Engine engine;
    private @Nullable Map<String, @Nullable Object> variables;
    private PerRealm<Channel> input = NullChannel.EMPTY_INPUT;
    private @Nullable PerRealm<Channel> output;
    private @Nullable Writer writer;
    private @Nullable Writer errorWriter;
    private @Nullable Consumer<MagritteException> onError;

    Builder(Engine engine) {
      this.engine = engine;
    }

    /** Keeps the top-level variables in a map, which is read at each use and never listed. */
    public Builder variables(Map<String, @Nullable Object> map) {
      variables = Objects.requireNonNull(map);
      return this;
    }

    /**
     * Sets the scripts' standard input; each evaluation goes on where the last one stopped. A
     * {@link java.util.concurrent.BlockingQueue} is consumed, and never ends.
     */
    public Builder input(Iterable<?> values) {
      return input(HostChannels.source(INPUT, values));
    }

    /**
     * Makes a reader's lines the scripts' standard input. The reader is untouched until a script
     * reads, is not read past the line that was asked for, and is never closed.
     */
    public Builder input(Reader lines) {
      return input(HostChannels.source(INPUT, lines));
    }

    Builder input(PerRealm<Channel> channel) {
      input = channel;
      return this;
    }

    /**
     * As {@link #input(Reader)}, for a reader that changes. Each read asks for the current one, on
     * the script's thread. Null stands for no input.
     */
    public Builder inputFrom(Supplier<@Nullable Reader> readers) {
      return input(new CurrentLines(INPUT, Objects.requireNonNull(readers)));
    }

    /**
     * Hands each output value to {@code consumer} as it comes, and not to the {@link Result}. If it
     * throws, the evaluation ends with that cause, and the script cannot catch it.
     */
    public Builder output(Consumer<Object> consumer) {
      output = HostChannels.output(consumer);
      return this;
    }

    /** Sets where {@code print} writes. The default is {@code System.out}. */
    public Builder writer(Writer newWriter) {
      writer = Objects.requireNonNull(newWriter);
      return this;
    }

    /** Sets where programs' standard error goes. The default is {@code System.err}. */
    public Builder errorWriter(Writer newWriter) {
      errorWriter = Objects.requireNonNull(newWriter);
      return this;
    }

    /** Sets what gets the crashes that no process receives. By default they are logged. */
    public Builder onError(Consumer<MagritteException> handler) {
      onError = Objects.requireNonNull(handler);
      return this;
    }

    /** Returns the context. */
    public Context build() {
      return new Context(engine, realm(true));
    }

    Realm realm(boolean lasting) {
      return new Realm(engine.host, console(), new Variables(variables), lasting);
    }

    Console console() {
      Observer[] observers =
          engine.observers == null ? Observer.NONE : engine.observers.make(engine.host);
      return new ContextConsole(input, output, writer, errorWriter, onError, observers);
    }
  }
}
