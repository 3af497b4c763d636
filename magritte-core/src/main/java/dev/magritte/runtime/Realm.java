package dev.magritte.runtime;

import dev.magritte.common.Limits;
import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import dev.magritte.value.Work;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Everything that a context's scripts share: variables, processes, and one scheduler. */
public final class Realm implements Supplier<Realm> {
  private static final int STEPS_OF_SHORT_SCRIPT = 4;

  /** {@code $null}. */
  public static final PerRealm<Channel> NULL_CHANNEL =
      new PerRealm<>() {
        @Override
        public Channel make(Realm realm) {
          return realm.nullChannel();
        }
      };

  final Scheduler scheduler;
  final Processes processes;
  final Memory memory;
  final @Nullable Observer observer;

  /** The evaluations that have started and not finished, be they driven or paused. */
  int unfinished;

  private final Host host;
  private final Limits limits;
  private final Console console;
  private final Variables variables;
  private final boolean lasting;
  private @Nullable IdentityHashMap<PerRealm<?>, Object> parts;
  private @Nullable Set<AutoCloseable> resources;
  private @Nullable Channel nullChannel;
  private @Nullable Channel input;
  private @Nullable Channel sink;
  private int lastChannelId;
  private int namesVersion;
  private volatile boolean closed;

  /** Unless it is {@code lasting}, a realm keeps no process or resource between evaluations. */
  public Realm(Host host, Console console, Variables variables, boolean lasting) {
    this(host, console, variables, lasting, new RealmLock());
  }

  /** As the other constructor, with a lock that is in use already. */
  public Realm(Host host, Console console, Variables variables, boolean lasting, RealmLock lock) {
    this.host = host;
    this.limits = host.limits();
    this.console = console;
    this.variables = variables;
    this.lasting = lasting;
    this.scheduler = new Scheduler(host.tuning(), lock);
    variables.home = scheduler;
    this.processes = new Processes(limits.processes());
    this.memory = new Memory(this);
    this.observer = console.observer(this);
  }

  public Host host() {
    return host;
  }

  public Limits limits() {
    return limits;
  }

  public Console console() {
    return console;
  }

  public Variables variables() {
    return variables;
  }

  public Scheduler scheduler() {
    return scheduler;
  }

  /** Tells whether there is no process and no open resource. The lock must be held. */
  public boolean isIdle() {
    return processes.isEmpty() && (resources == null || resources.isEmpty());
  }

  /** Tells whether an evaluation would have nothing to see to but its script. The lock is held. */
  public boolean isAtRest() {
    return !closed && processes.isEmpty() && !memory.isWorthChecking();
  }

  /** Notes that variables are made outside any evaluation, by this much work and these getters. */
  public void noteGrowth(long work, int getters) {
    memory.count(STEPS_OF_SHORT_SCRIPT + work / Watch.UNITS_PER_STEP);
    memory.count((long) getters * Budget.LOOK_AROUND_STEPS / Scheduler.HOST_CALLS_PER_LOOK);
    namesChanged();
  }

  @Override
  public Realm get() {
    return this;
  }

  /** Returns the live processes, oldest first. */
  public List<Proc> processes() {
    return processes.list();
  }

  /** Runs {@code body} on this thread as a main process with the console's input and output. */
  public Outcome evaluate(Frame body) {
    return run(body, false, null);
  }

  /** As {@link #evaluate(Frame)}, for a script that has called getters as a formula. */
  public Outcome evaluate(Frame body, @Nullable Readings earlier) {
    return run(body, false, earlier);
  }

  /** Calls a function on this thread, with no input, and returns all that it outputs. */
  public Outcome call(Object callee, Object[] args) {
    return run(new Callee(callee).asFrame(args), true, null);
  }

  private Outcome run(Frame body, boolean isCall, @Nullable Readings earlier) {
    scheduler.lock();
    try {
      if (closed && earlier != null) {
        throw new MagritteException(
            Kind.CANCELLED, "the script was cancelled: the host cancelled it", null);
      }
      Evaluation evaluation = new Evaluation(this);
      evaluation.readings = earlier;
      Output output = new Output(evaluation, isCall);
      start(evaluation, body, isCall ? emptyInput() : input(), output);
      evaluation.run();
      return Outcome.of(evaluation, output.values());
    } finally {
      scheduler.unlock();
    }
  }

  /** Starts an evaluation that the caller will drive. The lock must be held. */
  public void start(Evaluation evaluation, Frame body, Channel in, Channel out) {
    // A compensation that runs at the close may still call a host function that calls back.
    if (closed && !scheduler.isDrivenHere()) {
      throw new IllegalStateException("the context is closed");
    }
    if (observer != null) {
      observer.checkMayStart();
    }
    // The host may have changed its variables since the last evaluation.
    namesChanged();
    evaluation.start(body, in, out);
  }

  /**
   * Cancels what is running or parked, lets compensations run, and closes what is open. It waits
   * for other threads' evaluations to end, but not for one that stays in the host's code.
   */
  public void close() {
    scheduler.lock();
    try {
      closed = true;
      for (Evaluation evaluation : scheduler.driven()) {
        evaluation.cancel();
      }
      if (!scheduler.isDrivenHere()) {
        scheduler.awaitQuiet(2 * Math.min(limits.cleanupTime().toNanos(), Long.MAX_VALUE / 4));
      }
      if (!scheduler.driven().isEmpty()) {
        // The last of them to finish cleans up.
        return;
      }
      if (processes.isEmpty()) {
        releaseResources();
        return;
      }
      Evaluation last = new Evaluation(this);
      last.mainEnded = true;
      last.run();
      MagritteException failure = last.failure();
      if (failure != null && failure.kind() != Kind.CANCELLED) {
        report(failure);
      }
    } finally {
      scheduler.unlock();
    }
  }

  public Channel input() {
    if (input == null) {
      PerRealm<? extends Channel> maker = console.input();
      input = maker == null ? emptyInput() : owned(maker.make(this));
    }
    return input;
  }

  /** It is not {@code $null}, or a redirect from that would not be the end of an unwinding. */
  private Channel emptyInput() {
    return new NullChannel(this, "standard input");
  }

  /** Returns what the host or the library has under a name. */
  public @Nullable Object provided(String name) {
    Object found = host.find(name);
    return found instanceof PerRealm<?> maker ? part(maker) : found;
  }

  /** Returns this realm's own product of {@code maker}. */
  @SuppressWarnings("unchecked") // Each entry is made by its own key.
  public <T> T part(PerRealm<T> maker) {
    T part = parts == null ? null : (T) parts.get(maker);
    if (part == null) {
      part = owned(maker.make(this));
      if (parts == null) {
        parts = new IdentityHashMap<>(4);
      }
      parts.put(maker, part);
    }
    return part;
  }

  private <T> T owned(T part) {
    if (part instanceof AutoCloseable resource) {
      own(resource);
    }
    return part;
  }

  /** Has a resource closed at the realm's end, unless {@link #disown} comes first. */
  public void own(AutoCloseable resource) {
    if (resources == null) {
      resources = new LinkedHashSet<>();
    }
    resources.add(resource);
  }

  public void disown(AutoCloseable resource) {
    if (resources != null) {
      resources.remove(resource);
    }
  }

  /** Returns a number that changes whenever a top-level name may mean something new. */
  public int namesVersion() {
    return namesVersion;
  }

  public void namesChanged() {
    namesVersion++;
  }

  /** Hands the host an error that no process will receive. */
  public void report(MagritteException error) {
    Work.Meter meter = Work.measureWith(null);
    try {
      console.report(error);
    } catch (Throwable thrown) {
      LoggerFactory.getLogger(Realm.class)
          .error("the error handler threw when it was given: {}", error.getMessage(), thrown);
    } finally {
      Work.measureWith(meter);
    }
  }

  public Channel nullChannel() {
    if (nullChannel == null) {
      nullChannel = new NullChannel(this, "$null");
    }
    return nullChannel;
  }

  @Nullable Channel sink() {
    if (sink == null) {
      PerRealm<? extends Channel> output = console.output();
      sink = output == null ? null : part(output);
    }
    return sink;
  }

  int nextChannelId() {
    return ++lastChannelId;
  }

  /** Tells whether all that the realm holds must go when this evaluation finishes. */
  boolean endsWith(Evaluation evaluation) {
    List<Evaluation> driven = scheduler.driven();
    boolean alone = driven.size() == 1 && driven.get(0) == evaluation;
    return alone && (closed || (!lasting && unfinished <= 1));
  }

  /** Returns where a count of the realm's memory starts. */
  List<@Nullable Object> roots() {
    List<@Nullable Object> roots = new ArrayList<>(processes.list());
    roots.add(variables);
    for (Evaluation evaluation : scheduler.driven()) {
      roots.add(evaluation.output());
    }
    if (parts != null) {
      roots.addAll(parts.values());
    }
    if (resources != null) {
      roots.addAll(resources);
    }
    return roots;
  }

  void releaseResources() {
    if (resources == null) {
      return;
    }
    List<AutoCloseable> open = new ArrayList<>(resources);
    resources = null;
    parts = null;
    input = null;
    sink = null;
    for (int i = open.size() - 1; i >= 0; i--) {
      try {
        open.get(i).close();
      } catch (Exception failure) {
        String reason = "could not close " + open.get(i) + ": " + failure.getMessage();
        report(new MagritteException(Kind.CRASH, reason, null, List.of(), failure));
      }
    }
  }
}
