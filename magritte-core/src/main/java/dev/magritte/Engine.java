package dev.magritte;

import dev.magritte.common.HostStage;
import dev.magritte.common.Limits;
import dev.magritte.common.Location;
import dev.magritte.common.MagritteException;
import dev.magritte.common.MemberPolicy;
import dev.magritte.common.ModuleLoader;
import dev.magritte.common.ScriptFunction;
import dev.magritte.common.ScriptListener;
import dev.magritte.common.Source;
import dev.magritte.common.Warning;
import dev.magritte.diagnostics.Warnings;
import dev.magritte.host.Registrations;
import dev.magritte.host.channel.HostChannels;
import dev.magritte.host.member.TypeAdapter;
import dev.magritte.inspect.Observers;
import dev.magritte.runtime.Console;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.Tuning;
import dev.magritte.runtime.clock.VirtualTime;
import dev.magritte.runtime.scope.Variables;
import dev.magritte.system.GrantedSystem;
import dev.magritte.system.grants.Grants;
import dev.magritte.value.Printer;
import dev.magritte.value.Values;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compiles and runs scripts with the functions, channels, grants and limits that it was built with.
 * It is immutable, thread-safe and cheap to build, and it holds nothing that needs closing.
 */
public final class Engine {
  final EngineHost host;

  /** Null unless the host has asked to be told anything. */
  final @Nullable Observers observers;

  private Engine(EngineHost host, @Nullable Observers observers) {
    this.host = host;
    this.observers = observers;
  }

  /** Returns a builder for an engine that has the library, default limits and no grants. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Runs a script on this thread, in a context of its own.
   *
   * @throws MagritteException if it does not compile, or does not run to its end
   */
  public Result eval(String script) {
    return compile(script).run();
  }

  /** As {@link #eval(String)}, for a script with a name. */
  public Result eval(Source source) {
    return compile(source).run();
  }

  /**
   * Compiles a script, to run any number of times.
   *
   * @throws MagritteException if it has a syntax error
   */
  public Script compile(String script) {
    return compile(Source.of(script));
  }

  /** As {@link #compile(String)}, for a script with a name. */
  public Script compile(Source source) {
    return Script.of(this, source, null, false);
  }

  /** Compiles a script that, after its last line, calls its {@code __main__} if it defines one. */
  public Script compileWithMain(Source source) {
    return Script.of(this, source, null, true);
  }

  /** Returns a context with no variables and no input. */
  public Context newContext() {
    return contextBuilder().build();
  }

  /** Returns a builder for a context with its own variables, input or output. */
  public Context.Builder contextBuilder() {
    return new Context.Builder(this);
  }

  Realm realmForOneRun(Variables variables) {
    Console console = observers == null ? ContextConsole.DEFAULT : contextBuilder().console();
    return new Realm(host, console, variables, false);
  }

  /** Returns a value as a script would print it. */
  public String format(@Nullable Object value) {
    return Printer.print(Values.fromJava(value), host.limits());
  }

  /** Collects what an engine offers its scripts. Not thread-safe. */
  public static final class Builder {
    private final Registrations registrations = new Registrations();
    private MemberPolicy members = MemberPolicy.defaults();
    private final Grants.Builder grants = new Grants.Builder();
    private final List<ScriptListener> listeners = new ArrayList<>();
    private @Nullable Consumer<Warning> onWarning;
    private boolean strict;
    private Limits limits = Limits.defaults();
    private Tuning tuning = Tuning.DEFAULT;
    private @Nullable Executor executor;
    private @Nullable VirtualTime virtualTime;
    private @Nullable BiConsumer<@Nullable Object, @Nullable Location> onUndelivered;
    private boolean countsStages;

    private Builder() {}

    /**
     * Gives scripts a command that calls {@code body}, on the thread that runs the script unless it
     * is marked as {@link #blocking}. A {@code Boolean} result is the status and outputs nothing. A
     * {@code Stream} or {@code Iterator} outputs its elements lazily, and is closed. An {@code
     * Optional} outputs its value, if any. A {@code CompletionStage} parks the calling process
     * until it has a result. Anything else, null too, is one value.
     */
    public Builder function(String name, Lambdas.Function0 body) {
      Objects.requireNonNull(body);
      registrations.function(name, List.of(), args -> body.apply());
      return this;
    }

    /** As {@link #function(String, Lambdas.Function0)}, with an argument converted to this type. */
    public <A> Builder function(String name, Class<A> first, Lambdas.Function1<A> body) {
      Objects.requireNonNull(body);
      registrations.function(name, List.of(first), args -> body.apply(at(args, 0)));
      return this;
    }

    /** As {@link #function(String, Lambdas.Function0)}, with arguments converted to these types. */
    public <A, B> Builder function(
        String name, Class<A> first, Class<B> second, Lambdas.Function2<A, B> body) {
      Objects.requireNonNull(body);
      registrations.function(
          name, List.of(first, second), args -> body.apply(at(args, 0), at(args, 1)));
      return this;
    }

    /** As {@link #function(String, Lambdas.Function0)}, with arguments converted to these types. */
    public <A, B, C> Builder function(
        String name,
        Class<A> first,
        Class<B> second,
        Class<C> third,
        Lambdas.Function3<A, B, C> body) {
      Objects.requireNonNull(body);
      registrations.function(
          name,
          List.of(first, second, third),
          args -> body.apply(at(args, 0), at(args, 1), at(args, 2)));
      return this;
    }

    /** As {@link #function(String, Lambdas.Function0)}, for a command that outputs nothing. */
    public Builder action(String name, Lambdas.Action0 body) {
      Objects.requireNonNull(body);
      registrations.action(name, List.of(), args -> body.run());
      return this;
    }

    /** As {@link #action(String, Lambdas.Action0)}, with an argument converted to this type. */
    public <A> Builder action(String name, Class<A> first, Lambdas.Action1<A> body) {
      Objects.requireNonNull(body);
      registrations.action(name, List.of(first), args -> body.run(at(args, 0)));
      return this;
    }

    /** As {@link #action(String, Lambdas.Action0)}, with arguments converted to these types. */
    public <A, B> Builder action(
        String name, Class<A> first, Class<B> second, Lambdas.Action2<A, B> body) {
      Objects.requireNonNull(body);
      registrations.action(
          name, List.of(first, second), args -> body.run(at(args, 0), at(args, 1)));
      return this;
    }

    /** As {@link #action(String, Lambdas.Action0)}, with arguments converted to these types. */
    public <A, B, C> Builder action(
        String name,
        Class<A> first,
        Class<B> second,
        Class<C> third,
        Lambdas.Action3<A, B, C> body) {
      Objects.requireNonNull(body);
      registrations.action(
          name,
          List.of(first, second, third),
          args -> body.run(at(args, 0), at(args, 1), at(args, 2)));
      return this;
    }

    /**
     * Gives scripts a command for each method of {@code object} that is a {@link ScriptFunction}.
     * For static methods alone, pass their {@code Class}. Results are treated as by {@link
     * #function(String, Lambdas.Function0)}, but only a declared {@code boolean} is a status.
     */
    public Builder functions(Object object) {
      registrations.methods(Objects.requireNonNull(object));
      return this;
    }

    /**
     * Gives scripts a command that reads its input and writes any number of values. Each use calls
     * {@code start} with the command's arguments, for a stage with a state of its own.
     */
    public <T> Builder stage(
        String name, Class<T> input, Function<List<@Nullable Object>, HostStage<T>> start) {
      registrations.stage(name, Objects.requireNonNull(input), Objects.requireNonNull(start));
      return this;
    }

    /**
     * Marks functions, actions, stages and values, by name, as ones that may wait. Their calls, and
     * for a value those of its methods, run on the {@link #executor} while other processes go on.
     * Stopping the calling process interrupts that thread.
     */
    public Builder blocking(String... names) {
      registrations.blocking(List.of(names));
      return this;
    }

    /**
     * Sets the help that {@link EditorSupport} gives for a function, a value or a channel of this
     * engine. It is Markdown. A first line in backticks is the usage, as in {@code `with-vat NET`};
     * without one, the usage is made from the parameters' types.
     */
    public Builder describe(String name, String markdown) {
      registrations.describe(Objects.requireNonNull(name), Objects.requireNonNull(markdown));
      return this;
    }

    /**
     * Gives scripts each class under its simple name, with its public constructors, static methods
     * and constants: {@code $Money!new 5 EUR}, {@code $LocalDate!of 2024 1 31}, {@code
     * $Status!PAID}. The member policy can deny single members, and {@link #build} refuses a class
     * that it hides.
     */
    public Builder allowClasses(Class<?>... classes) {
      for (Class<?> type : classes) {
        registrations.offerClass(type);
      }
      return this;
    }

    /**
     * Teaches the engine a type. Wherever a script compares, computes with, prints or looks into an
     * object of it, the object counts as what {@code read} returns: a number, a string, a map, a
     * list or the like. It keeps its methods, and goes back to Java as itself. {@code read} runs at
     * each such use. Of two adapters for one object, the later wins.
     */
    public <T> Builder adapter(
        Class<T> type, Function<? super T, ? extends @Nullable Object> read) {
      registrations.adapter(new TypeAdapter<>(type, Objects.requireNonNull(read), null));
      return this;
    }

    /**
     * As {@link #adapter(Class, Function)}. Where Java asks for the type and a script gives another
     * value, {@code make} gets that as an {@code Object} parameter would, and may throw to refuse.
     */
    public <T> Builder adapter(
        Class<T> type,
        Function<? super T, ? extends @Nullable Object> read,
        Function<Object, ? extends T> make) {
      registrations.adapter(
          new TypeAdapter<>(type, Objects.requireNonNull(read), Objects.requireNonNull(make)));
      return this;
    }

    /** Replaces {@link MemberPolicy#defaults}. */
    public Builder memberPolicy(MemberPolicy policy) {
      members = Objects.requireNonNull(policy);
      return this;
    }

    /**
     * Gives scripts a value as {@code $name}. They cannot assign to it. A lambda or another
     * functional object is also a command of that name.
     */
    public Builder value(String name, @Nullable Object value) {
      return provide(name, Values.fromJava(value));
    }

    /**
     * Gives scripts a channel {@code $name} to read these values from, afresh in each context. A
     * {@link java.util.concurrent.BlockingQueue} is consumed instead: each read removes one value,
     * or waits for one, and the channel never ends.
     */
    public Builder source(String name, Iterable<?> values) {
      return provide(name, HostChannels.source("$" + name, values));
    }

    /** Gives scripts a channel {@code $name}. Each value goes to one reader, in any context. */
    public Builder source(String name, Iterator<?> values) {
      return provide(name, HostChannels.source("$" + name, values));
    }

    /** As {@link #source(String, Iterator)}. The stream is closed when it ends or fails. */
    public Builder source(String name, Stream<?> values) {
      return provide(name, HostChannels.source("$" + name, values));
    }

    /** As {@link #source(String, Iterator)}, for a reader's lines. The reader is never closed. */
    public Builder source(String name, Reader lines) {
      return provide(name, HostChannels.source("$" + name, lines));
    }

    /**
     * As {@link #source(String, Iterator)}. The first read subscribes, once for all contexts, and
     * values are requested one at a time. The publisher's error is a crash for its readers.
     */
    public Builder source(String name, Flow.Publisher<?> publisher) {
      return provide(name, HostChannels.source("$" + name, publisher));
    }

    /**
     * Gives scripts a channel {@code $name} that hands each value to {@code consumer}, on the
     * thread that runs the script.
     */
    public Builder sink(String name, Consumer<Object> consumer) {
      return sink(name, Object.class, consumer);
    }

    /** As {@link #sink(String, Consumer)}. A value that does not convert is a crash. */
    public <T> Builder sink(String name, Class<T> type, Consumer<? super T> consumer) {
      return provide(name, HostChannels.sink("$" + name, type, consumer));
    }

    /**
     * Gives scripts a channel {@code $name} that adds each value to a collection. If that is a
     * {@link java.util.concurrent.BlockingQueue}, a write waits until there is room.
     */
    public Builder sink(String name, Collection<Object> collection) {
      return sink(name, Object.class, collection);
    }

    /** As {@link #sink(String, Collection)}. A value that does not convert is a crash. */
    public <T> Builder sink(String name, Class<T> type, Collection<? super T> collection) {
      return provide(name, HostChannels.sink("$" + name, type, collection));
    }

    /**
     * Gives scripts a channel {@code $name} whose writes wait for the subscriber's demand. It is
     * subscribed at the first write, and the channel closes when it cancels. An engine has no end,
     * so the subscriber is never completed.
     */
    public Builder sink(String name, Flow.Subscriber<Object> subscriber) {
      return sink(name, Object.class, subscriber);
    }

    /** As {@link #sink(String, Flow.Subscriber)}. A value that does not convert is a crash. */
    public <T> Builder sink(String name, Class<T> type, Flow.Subscriber<? super T> subscriber) {
      return provide(name, HostChannels.sink("$" + name, type, subscriber));
    }

    /**
     * Gives scripts a channel {@code $name} that prints each value on a line. The writer is flushed
     * after each line, and never closed.
     */
    public Builder sink(String name, Writer writer) {
      return provide(name, HostChannels.sink("$" + name, writer));
    }

    /** Gives scripts a channel {@code $name} that they share with Java threads. */
    public Builder channel(String name, HostChannel<?> channel) {
      return provide(name, Objects.requireNonNull(channel));
    }

    /** Lets scripts read the files in these folders and below them. */
    public Builder allowRead(Path... folders) {
      grants.readable.addAll(List.of(folders));
      return this;
    }

    /**
     * Lets scripts create, replace, append to and delete the files in these folders and below them.
     */
    public Builder allowWrite(Path... folders) {
      grants.writable.addAll(List.of(folders));
      return this;
    }

    /** Lets scripts run the programs of these names. No grant or limit binds a program itself. */
    public Builder allowPrograms(String... names) {
      grants.programs.addAll(List.of(names));
      return this;
    }

    /** Lets scripts run any program, and so do whatever the JVM's user can. */
    public Builder allowAllPrograms() {
      grants.allPrograms = true;
      return this;
    }

    /** Lets scripts read these environment variables. */
    public Builder allowEnvironment(String... names) {
      grants.variables.addAll(List.of(names));
      return this;
    }

    /** Lets scripts read any environment variable. */
    public Builder allowAllEnvironment() {
      grants.allVariables = true;
      return this;
    }

    /**
     * Lets scripts send HTTP requests to these origins, and follow redirects among them. An origin
     * is a scheme, a host and perhaps a port, as in {@code https://example.com:8443}.
     *
     * @throws IllegalArgumentException if one is no origin, for instance because it has a path
     */
    public Builder allowHttp(String... origins) {
      grants.allowHttp(List.of(origins));
      return this;
    }

    /** Lets scripts send HTTP requests anywhere, which includes this machine and its network. */
    public Builder allowAllHttp() {
      grants.allOrigins = true;
      return this;
    }

    /**
     * Sets the working folder that each context starts in, and with it the file system. The default
     * is the JVM's. It grants nothing.
     */
    public Builder workingFolder(Path folder) {
      grants.workingFolder = Objects.requireNonNull(folder);
      return this;
    }

    /** Adds a place where {@code import} looks. Loaders are asked in order, before any file. */
    public Builder moduleLoader(ModuleLoader loader) {
      grants.loaders.add(Objects.requireNonNull(loader));
      return this;
    }

    /** Replaces {@link Limits#defaults}. */
    public Builder limits(Limits newLimits) {
      limits = Objects.requireNonNull(newLimits);
      return this;
    }

    /**
     * Sets where work that blocks is run. It must not run a task on the thread that submits it. The
     * default uses virtual threads where the JDK has them, and otherwise short-lived daemon
     * threads.
     */
    public Builder executor(Executor newExecutor) {
      executor = Objects.requireNonNull(newExecutor);
      return this;
    }

    /**
     * Sets what gets the warnings, on the thread that compiles or runs the script. It gets one at
     * most for each place in a text. By default they are logged.
     */
    public Builder onWarning(Consumer<Warning> handler) {
      onWarning = Objects.requireNonNull(handler);
      return this;
    }

    /** Makes each warning an error: a syntax error before a script runs, and then a crash. */
    public Builder strict() {
      strict = true;
      return this;
    }

    /** Has sleeps, timeouts and timed stages go by a clock for tests, and not by real time. */
    public Builder clock(VirtualClock clock) {
      virtualTime = clock.time;
      return this;
    }

    /**
     * Sets what gets each value that a library stage has taken and will not pass on, because of a
     * cancellation, a crash or a reader that has left. It gets the value as the stage took it, and
     * the stage's place. It runs on the script's thread, and must not wait or use the context.
     * Stages are then not fused, which makes quick ones slower.
     */
    public Builder onUndelivered(BiConsumer<@Nullable Object, @Nullable Location> handler) {
      onUndelivered = Objects.requireNonNull(handler);
      return this;
    }

    /**
     * Has contexts keep the counts that {@link Context#stages} and {@link Job#stages} return.
     * Stages are then not fused, which makes quick ones slower.
     */
    public Builder countStages() {
      countsStages = true;
      return this;
    }

    /** Adds a listener that hears what the processes of all the engine's contexts do. */
    public Builder listener(ScriptListener listener) {
      listeners.add(Objects.requireNonNull(listener));
      return this;
    }

    /**
     * Returns the engine. The builder may be used further, which does not affect it.
     *
     * @throws IllegalArgumentException with each mistake in what was registered
     */
    public Engine build() {
      Registrations.Built registered = registrations.build(members);
      return new Engine(
          new EngineHost(
              registered.provided(),
              registered.descriptions(),
              registered.javaObjects(),
              limits,
              tuning,
              executor,
              virtualTime,
              new GrantedSystem(grants.build()),
              Warnings.to(onWarning, strict)),
          listeners.isEmpty() && onUndelivered == null && !countsStages
              ? null
              : new Observers(List.copyOf(listeners), onUndelivered, countsStages));
    }

    Builder tuning(Tuning newTuning) {
      tuning = newTuning;
      return this;
    }

    private Builder provide(String name, Object value) {
      registrations.value(name, value);
      return this;
    }

    // The argument was converted to the parameter's class; nil is null, whatever the lambda
    // declares.
    @SuppressWarnings({"unchecked", "NullAway", "TypeParameterUnusedInFormals"})
    private static <T> T at(@Nullable Object[] args, int index) {
      return (T) args[index];
    }
  }
}
