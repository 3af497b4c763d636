package dev.magritte;

import dev.magritte.analysis.slip.Slips;
import dev.magritte.common.MagritteException;
import dev.magritte.common.Source;
import dev.magritte.compiler.Compiler;
import dev.magritte.compiler.EntryPoint;
import dev.magritte.host.channel.HostChannels;
import dev.magritte.interpreter.Program;
import dev.magritte.library.Library;
import dev.magritte.library.code.Scripts;
import dev.magritte.macro.Macros;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.call.Outcome;
import dev.magritte.runtime.scope.Variables;
import dev.magritte.syntax.Line;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Flow;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A compiled script. It is immutable, and any number of threads may run it at once. Each run has a
 * context of its own, which is closed at its end.
 *
 * <p>It is serialized as its source, without its engine. A deserialized script belongs to an engine
 * with default limits and no grants; {@link #withEngine} gives it another.
 */
public final class Script implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  private final transient Engine engine;
  private final transient Source source;
  private final transient boolean callsMain;

  /** Null until a deserialized script is first run, since that may be meant for other limits. */
  private transient volatile @Nullable Program program;

  private Script(Engine engine, Source source, boolean callsMain, @Nullable Program program) {
    this.engine = engine;
    this.source = source;
    this.callsMain = callsMain;
    this.program = program;
  }

  /** Compiles a script, which may use {@code macros} and adds those of its top level to them. */
  static Script of(Engine engine, Source source, @Nullable Macros macros, boolean callsMain) {
    List<Line> lines = Scripts.parse(source, engine.host.limits(), Library.catalog(), macros);
    engine.host.warnings().beforeRunning(Slips.in(lines, Library.catalog()));
    List<Line> all = callsMain ? EntryPoint.appendCall(lines) : lines;
    return new Script(engine, source, callsMain, Compiler.compile(source, all, Library.catalog()));
  }

  /** Returns what this was compiled from. */
  public Source source() {
    return source;
  }

  /**
   * Returns this script with the functions, channels, grants and limits of another engine.
   *
   * @throws MagritteException if it does not compile within that engine's limits
   */
  public Script withEngine(Engine other) {
    return callsMain ? other.compileWithMain(source) : other.compile(source);
  }

  /**
   * Runs the script on this thread.
   *
   * @throws MagritteException if it does not run to its end
   */
  public Result run() {
    return runIn(engine.realmForOneRun(new Variables(null)));
  }

  /**
   * As {@link #run()}, with these variables. The map is asked only for the names that the script
   * uses, and is never written to.
   */
  public Result run(Map<String, ? extends @Nullable Object> variables) {
    Objects.requireNonNull(variables);
    return runIn(engine.realmForOneRun(Variables.reading(variables)));
  }

  /** Starts the script in the background. */
  public Job start() {
    return new Job(engine.realmForOneRun(new Variables(null))).start(this, null);
  }

  /**
   * Returns the script's output as a lazy stream. The script runs on the thread that consumes the
   * stream, and only as far as the next value. If it fails, that thread gets the {@link
   * MagritteException}.
   *
   * <p>Close the stream unless it is read to its end: that interrupts the script and runs its
   * compensations. Any thread may close it.
   */
  public Stream<Object> stream() {
    return stream(List.of());
  }

  /** As {@link #stream()}, with input that is read only as the script asks for it. */
  public Stream<Object> stream(Iterable<?> input) {
    return stream(input, Object.class);
  }

  /** As {@link #stream(Iterable)}, with each output value converted to {@code type}. */
  public <T> Stream<T> stream(Iterable<?> input, Class<T> type) {
    Realm realm = engine.contextBuilder().input(input).realm(false);
    return ScriptStream.of(this, realm, Objects.requireNonNull(type), () -> {});
  }

  /** As {@link #stream(Iterable)}. The input is closed when the script ends or is interrupted. */
  public Stream<Object> stream(Stream<?> input) {
    return stream(input, Object.class);
  }

  /** As {@link #stream(Stream)}, with each output value converted to {@code type}. */
  public <T> Stream<T> stream(Stream<?> input, Class<T> type) {
    Realm realm =
        engine.contextBuilder().input(HostChannels.source(Context.INPUT, input)).realm(false);
    return ScriptStream.of(this, realm, Objects.requireNonNull(type), input::close);
  }

  /**
   * Returns a processor that runs the script once, in the background, from the moment that its one
   * subscriber comes. The script reads what is published, one request at a time, and its writes
   * wait for demand. Its end completes the subscriber, and a cancellation interrupts it.
   *
   * <p>The subscriber gets a {@link MagritteException} if the script fails, and the publisher's own
   * error if the script does not catch that.
   *
   * @param type what each output value is converted to
   */
  public <I, O> Flow.Processor<I, O> processor(Class<O> type) {
    return new ScriptProcessor<>(this, engine.contextBuilder(), type);
  }

  Result runIn(Realm realm) {
    return new Result(Outcome.ofScript(realm, program().closure(realm, realm.variables())));
  }

  Frame frame(Realm realm) {
    return program().frame(realm, realm.variables());
  }

  private Program program() {
    Program compiled = program;
    if (compiled == null) {
      compiled = withEngine(engine).program();
      program = compiled;
    }
    return compiled;
  }

  @Serial
  private Object writeReplace() {
    return new Stored(Stored.VERSION, source.name(), source.text(), callsMain);
  }

  @Serial
  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw new InvalidObjectException("a script is stored as its source");
  }

  /** The serial form. Its name and its components' names are in stored bytes, so they stay. */
  private record Stored(int version, String name, String text, boolean callsMain)
      implements Serializable {
    static final int VERSION = 1;

    @Serial
    private Object readResolve() throws InvalidObjectException {
      if (version != VERSION) {
        throw new InvalidObjectException(
            "the script is stored in form " + version + "; this release reads form " + VERSION);
      } else if (name == null || text == null) {
        throw new InvalidObjectException("the stored script has no source");
      }
      return new Script(Engine.builder().build(), Source.of(name, text), callsMain, null);
    }
  }
}
