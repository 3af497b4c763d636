package dev.magritte;

import dev.magritte.common.MagritteException;
import dev.magritte.common.Source;
import dev.magritte.host.channel.HostChannels;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.PerRealm;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.Variables;
import java.io.Writer;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Where variables and parked processes live on from one evaluation to the next.
 *
 * <p>It is thread-safe. Each evaluation runs on the thread that asked for it, and they take turns,
 * so scripts have no data races. For parallel work, use a context for each thread.
 */
public final class Context implements AutoCloseable {
  private final Engine engine;
  final Realm realm;

  private Context(Engine engine, Realm realm) {
    this.engine = engine;
    this.realm = realm;
  }

  /**
   * Runs a script on this thread.
   *
   * @throws MagritteException if it does not compile, or does not run to its end
   */
  public Result eval(String script) {
    return eval(engine.compile(script));
  }

  /** As {@link #eval(String)}, for a script with a name. */
  public Result eval(Source source) {
    return eval(engine.compile(source));
  }

  /** As {@link #eval(String)}, for a compiled script. */
  public Result eval(Script script) {
    return new Result(realm.evaluate(script.frame(realm)));
  }

  /** Cancels the context's processes, runs their compensations and closes what they opened. */
  @Override
  public void close() {
    realm.close();
  }

  /** Collects a context's settings. Not thread-safe. */
  public static final class Builder {
    private final Engine engine;
    private @Nullable Map<String, @Nullable Object> variables;
    private @Nullable PerRealm<Channel> input;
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

    /** Sets the scripts' standard input. */
    public Builder input(Iterable<?> values) {
      input = HostChannels.source("standard input", values);
      return this;
    }

    /** Hands each output value to {@code consumer} as it comes, and not to the {@link Result}. */
    public Builder output(Consumer<Object> consumer) {
      output = HostChannels.sink("standard output", consumer);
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
      ContextConsole console = new ContextConsole(input, output, writer, errorWriter, onError);
      return new Realm(engine.host, console, new Variables(variables), lasting);
    }
  }
}
