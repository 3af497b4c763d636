package dev.magritte.library.parallel;

import dev.magritte.common.MagritteException;
import dev.magritte.runtime.Evaluation;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.clock.VirtualTime;
import dev.magritte.runtime.limit.Allowance;
import dev.magritte.runtime.limit.MemoryGroup;
import dev.magritte.runtime.limit.Unmeasured;
import dev.magritte.runtime.thread.DefaultExecutor;
import dev.magritte.system.grants.Workspace;
import dev.magritte.value.OverLimit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The threads of one parallel fan, and the calls that wait for them. */
final class Pool implements Unmeasured {
  /** A fan makes do with fewer workers once a context has this many. */
  private static final int USUAL_MOST = 256;

  private static final int MOST = 2 * USUAL_MOST;

  /** How long finished calls may go unannounced while many others wait. */
  private static final long LINGER_MILLIS = 4;

  final Owner owner;
  final Snapshot snapshot;
  final Path folder;
  final MemoryGroup memory;

  /** That of the evaluation which is running the fan now. */
  volatile Allowance allowance;

  private final Queue<Call> waiting = new ConcurrentLinkedQueue<>();
  private final Queue<Thread> idle = new ConcurrentLinkedQueue<>();
  private final @Nullable VirtualTime virtualTime;
  private final AtomicBoolean isAnnounced = new AtomicBoolean();
  private final AtomicReference<@Nullable MagritteException> fatal = new AtomicReference<>();
  private final Runnable listener;
  private volatile boolean isStopping;
  private volatile boolean hasFailed;
  private volatile boolean hasEndedSources;

  /** While a call with a lower number waits, the workers do not wake the owner. */
  private volatile long quietBelow;

  private final AtomicBoolean isLingering = new AtomicBoolean();

  /** How many calls there have been. Only the owner uses it. */
  private long added;

  /** Those that have not ended. Only the owner uses it. */
  private final List<Worker> workers = new ArrayList<>();

  /** The {@code listener} runs in the owner's realm when there may be something new. */
  Pool(Proc p, Object[] words, Runnable listener) {
    this.owner = new Owner(p.realm());
    this.snapshot = new Snapshot(p, owner, words);
    this.folder = Workspace.of(p).folder();
    this.memory = p.realm().memoryGroup();
    this.allowance = p.evaluation().shareBudget();
    this.virtualTime = p.realm().host().virtualTime();
    this.listener = listener;
  }

  // For the owner

  /** Has the workers go by the limits and the graceful stop of the evaluation that runs the fan. */
  void follow(Evaluation evaluation) {
    Allowance shared = evaluation.shareBudget();
    if (shared != allowance) {
      allowance = shared;
    }
    boolean hasEnded = evaluation.hasEndedSources();
    if (hasEnded != hasEndedSources) {
      hasEndedSources = hasEnded;
      workers.forEach(Worker::followStop);
    }
  }

  /** Hands over a call, and starts a worker if there are fewer than {@code wanted}. */
  void add(Call call, long wanted) {
    call.number = added++;
    waiting.add(call);
    LockSupport.unpark(idle.poll());
    if (workers.size() >= wanted) {
      return;
    }
    int most = workers.isEmpty() ? MOST : USUAL_MOST;
    if (memory.workers().getAndUpdate(count -> count < most ? count + 1 : count) < most) {
      start(new Worker(this));
    } else if (workers.isEmpty()) {
      throw new OverLimit("parallel worker", MOST);
    }
  }

  private void start(Worker worker) {
    try {
      // A worker stays for as long as the fan, and would starve an executor of the host's.
      DefaultExecutor.shared().execute(virtualTime == null ? worker : virtualTime.asJob(worker));
    } catch (RuntimeException | Error refused) {
      memory.workers().decrementAndGet();
      throw refused;
    }
    workers.add(worker);
  }

  /** Lets the workers finish calls quietly for a moment, since waking the owner costs a core. */
  void linger(int backlog) {
    long below = added - backlog;
    // A virtual clock would move on while the owner has not heard of them.
    if (virtualTime == null && isWaitingBelow(below)) {
      quietBelow = below;
      if (isLingering.compareAndSet(false, true)) {
        CompletableFuture.delayedExecutor(LINGER_MILLIS, TimeUnit.MILLISECONDS, Runnable::run)
            .execute(this::endLinger);
      }
    }
  }

  private boolean isWaitingBelow(long number) {
    Call next = waiting.peek();
    return next != null && next.number < number;
  }

  private void endLinger() {
    isLingering.set(false);
    quietBelow = 0;
    announce();
  }

  /** Has the workers give up their calls, clean up and end. */
  void stop() {
    if (!isStopping) {
      isStopping = true;
      waiting.clear();
      workers.forEach(Worker::cancel);
    }
  }

  boolean hasWorkers() {
    return !workers.isEmpty();
  }

  boolean hasFailed() {
    return hasFailed;
  }

  /** Returns what has ended a worker's evaluation and must end the owner's, such as a limit. */
  @Nullable MagritteException fatal() {
    return fatal.get();
  }

  // For the workers

  /** Waits for a call, and returns null once there will be none. */
  @Nullable Call take() {
    Call call = poll();
    for (; call == null && !isStopping; call = poll()) {
      // An interrupt is meant for a call, and would keep the thread from parking.
      Thread.interrupted();
      idle.add(Thread.currentThread());
      parkUnless(() -> isStopping || !waiting.isEmpty());
      idle.remove(Thread.currentThread());
    }
    return call;
  }

  @Nullable Call poll() {
    return waiting.poll();
  }

  /** May return early. Whoever makes the condition true must unpark the thread. */
  void parkUnless(BooleanSupplier condition) {
    if (virtualTime != null) {
      virtualTime.parkUnless(condition);
    } else if (!condition.getAsBoolean()) {
      LockSupport.park(this);
    }
  }

  boolean hasEndedSources() {
    return hasEndedSources;
  }

  boolean isStopping() {
    return isStopping;
  }

  /** Drops the calls that have not begun, since their turn will never come. */
  void noteFailure() {
    hasFailed = true;
    waiting.clear();
  }

  void fail(MagritteException failure) {
    fatal.compareAndSet(null, failure);
    noteFailure();
    announce();
  }

  void announceUnlessBusy() {
    if (!isWaitingBelow(quietBelow)) {
      announce();
    }
  }

  void announce() {
    if (!isAnnounced.get() && isAnnounced.compareAndSet(false, true)) {
      owner.post(
          () -> {
            isAnnounced.set(false);
            listener.run();
          });
    }
  }

  void ended(Worker worker) {
    memory.workers().decrementAndGet();
    owner.post(
        () -> {
          workers.remove(worker);
          listener.run();
        });
  }
}
