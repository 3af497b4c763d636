package dev.magritte.runtime;

import dev.magritte.common.Limits;
import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import dev.magritte.runtime.limit.Budget;
import dev.magritte.runtime.limit.Memory;
import dev.magritte.runtime.limit.MemoryGroup;
import dev.magritte.runtime.limit.MemoryOwner;
import dev.magritte.runtime.scope.Variables;
import dev.magritte.value.Work;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Everything that a context's scripts share: variables, processes, and one scheduler. */
public final class Realm implements MemoryOwner {
  private final Host host;
  private final Limits limits;
  private final Console console;
  private final Variables variables;
  private final Scheduler scheduler;

  private final Observer[] observers;
  private final boolean lasting;

  /** The evaluations that have started and not finished, be they driven or paused. */
  private int unfinished;

  // These are made on first need, which a short call never has.
  private @Nullable Processes processes;
  private @Nullable Memory memory;

  /** The steps of the short calls that the memory has not heard of. */
  private int uncountedSteps;

  private @Nullable IdentityHashMap<PerRealm<?>, Object> parts;
  private @Nullable Set<AutoCloseable> resources;
  private @Nullable Channel input;
  private @Nullable Channel sink;
  private @Nullable Map<String, Object> links;
  private long linksEpoch;
  private int lastChannelId;
  private int namesVersion;
  private volatile boolean closed;

  /** Unless it is {@code lasting}, a realm keeps no process or resource between evaluations. */
  public Realm(Host host, Console console, Variables variables, boolean lasting) {
    this.host = host;
    this.limits = host.limits();
    this.console = console;
    this.variables = variables;
    this.lasting = lasting;
    this.scheduler = new Scheduler(host.tuning(), variables);

    this.observers = console.observers();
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

  public Processes processes() {
    if (processes == null) {
      processes = new Processes(limits.processes());
    }
    return processes;
  }

  Observer[] observers() {
    return observers;
  }

  public boolean isObserved() {
    return observers.length > 0;
  }

  /** Returns its observer of a class, if it has one. */
  public <T> @Nullable T observer(Class<T> type) {
    for (Observer observer : observers) {
      if (type.isInstance(observer)) {
        return type.cast(observer);
      }
    }
    return null;
  }

  /** Throws if this thread is in the middle of telling the host what the realm does. */
  public void checkMayStart() {
    for (Observer observer : observers) {
      observer.checkMayStart();
    }
  }

  Memory memory() {
    if (memory == null) {
      memory = new Memory(this, limits.memory());
    }
    return memory;
  }

  /** Tells whether it is open and unwatched, and has no process. The lock must be held. */
  boolean isUnused() {
    return !closed
        && !isObserved()
        && (processes == null || (processes.isEmpty() && unfinished == 0))
        && scheduler.drivers().isEmpty();
  }

  /** Counts a call that has needed no evaluation, and tells whether its end needs none either. */
  boolean endsAtOnce(int steps, int hostCalls) {
    if (closed || (resources != null && !lasting)) {
      return false;
    }
    uncountedSteps += steps + LimitChecks.stepsFor(hostCalls);
    if (uncountedSteps < Budget.LOOK_AROUND_STEPS) {
      return true;
    }
    memory().count(uncountedSteps);
    uncountedSteps = 0;
    return !memory().wantsWalk();
  }

  /** Returns the realms that share its limit on memory. */
  public MemoryGroup memoryGroup() {
    return memory().group();
  }

  /** Shares another realm's limit on memory, which counts what is {@code borrowed} already. */
  public void joinMemoryGroup(MemoryGroup group, Supplier<List<Object>> borrowed) {
    memory().join(group, borrowed);
  }

  /** Tells whether there is no process and no open resource. */
  public boolean isIdle() {
    if (scheduler.isFree() && processes == null && resources == null) {
      return true;
    }
    scheduler.lock();
    try {
      return processes().isEmpty() && (resources == null || resources.isEmpty());
    } finally {
      scheduler.unlock();
    }
  }

  /** Throws unless an evaluation may start. */
  void admit() {
    // A compensation that runs at the close may still call a host function that calls back.
    if (closed && scheduler.driverOf(Thread.currentThread()) == null) {
      throw new IllegalStateException("the context is closed");
    }
    checkMayStart();
    // The host may have changed its variables since the last evaluation.
    namesChanged();
  }

  void addUnfinished(int change) {
    unfinished += change;
    if (unfinished == 0) {
      memory().noteIdle();
    }
  }

  /** Tells whether all that the realm holds must go when this evaluation finishes. */
  boolean endsWith(Evaluation evaluation) {
    List<Driver> drivers = scheduler.drivers();
    boolean alone = drivers.size() == 1 && drivers.get(0).evaluation() == evaluation;
    return alone && (closed || (!lasting && unfinished <= 1));
  }

  /**
   * Cancels what is running or parked, lets compensations run, and closes what is open. It waits
   * for other threads' evaluations to end, but not for one that stays in the host's code.
   */
  public void close() {
    closed = true;
    scheduler.lock();
    try {
      for (Driver driver : scheduler.drivers()) {
        driver.evaluation().cancel();
      }
      if (scheduler.driverOf(Thread.currentThread()) == null) {
        scheduler.awaitQuiet(2 * Math.min(limits.cleanupTime().toNanos(), Long.MAX_VALUE / 4));
      }
      // If any evaluation is left, the last to finish cleans up.
      if (scheduler.drivers().isEmpty()) {
        cleanUp();
      }
    } finally {
      scheduler.unlock();
    }
  }

  private void cleanUp() {
    if (processes().isEmpty()) {
      releaseResources();
      return;
    }
    Evaluation last = new Evaluation(this);
    last.run();
    MagritteException failure = last.failure();
    if (failure != null && failure.kind() != Kind.CANCELLED) {
      report(failure);
    }
  }

  public Channel input() {
    if (input == null) {
      input = owned(console.input().make(this));
    }
    return input;
  }

  /** Returns the channel that takes output as it comes, or null if output is kept. */
  public @Nullable Channel sink() {
    if (sink == null) {
      PerRealm<? extends Channel> output = console.output();
      sink = output == null ? null : part(output);
    }
    return sink;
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

  /** Returns what has made one of this realm's {@linkplain #part parts}, or null. */
  @SuppressWarnings("ReferenceEquality") // A part is its identity.
  public @Nullable PerRealm<?> makerOf(Object part) {
    Set<PerRealm<?>> makers = parts == null ? Set.of() : parts.keySet();
    return makers.stream().filter(maker -> part(maker) == part).findFirst().orElse(null);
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

  /**
   * Returns a place to keep what the context's names mean, which is emptied when they change. The
   * host's map may gain or lose a name whenever the host's code has run.
   */
  public Map<String, Object> links() {
    long epoch = variables.areInHostsMap() ? scheduler.epochInside() : 0;
    if (links == null) {
      links = new HashMap<>();
    } else if (linksEpoch != epoch) {
      links.clear();
    }
    linksEpoch = epoch;
    return links;
  }

  public void namesChanged() {
    links = null;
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

  int nextChannelId() {
    return ++lastChannelId;
  }

  @Override
  public List<@Nullable Object> roots() {
    List<@Nullable Object> roots = new ArrayList<>(processes().list());
    roots.add(variables);
    for (Driver driver : scheduler.drivers()) {
      roots.add(driver.evaluation().output());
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
