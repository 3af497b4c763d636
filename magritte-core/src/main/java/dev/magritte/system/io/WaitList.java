package dev.magritte.system.io;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.PendingWakeup;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.Wait;
import dev.magritte.runtime.channel.OutputWatch;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parks processes until something changes. A woken frame looks again at what it waited for. */
public final class WaitList {
  private final Realm realm;
  private final List<Waiting> waiters = new ArrayList<>(1);

  public WaitList(Realm realm) {
    this.realm = realm;
  }

  /** Waits for work that ends by itself. The description completes "the process waits …". */
  public void await(Proc p, String description) {
    new Waiting(p, description, PendingWakeup.work(p)).park();
  }

  /**
   * Waits for work whose result is to be output, and stops waiting if the output closes. Unless the
   * work {@code endsByItself}, the evaluation may finish first.
   */
  public void awaitWhileWanted(Proc p, String description, boolean endsByItself) {
    awaitWhileWanted(p, description, endsByItself, List.of());
  }

  /** As above, for work that counts as a wait to read the {@code inputs}. */
  void awaitWhileWanted(Proc p, String description, boolean endsByItself, List<Channel> inputs) {
    boolean watches = p.shields() == 0;
    if (!watches || p.checkOutput()) {
      Waiting waiter =
          new Waiting(
              p, description, endsByItself ? PendingWakeup.work(p) : PendingWakeup.onHost(p));
      waiter.inputs = inputs;
      waiter.watch = watches ? OutputWatch.untilClosed(p, this::wakeAll) : null;
      waiter.park();
    }
  }

  /** Waits for another process, and so may be part of a deadlock. */
  public void awaitProcess(Proc p, String description) {
    new Waiting(p, description, null).park();
  }

  /** Waits until the output, which is open, has a waiting reader or closes. */
  public void awaitReader(Proc p) {
    Waiting waiter = new Waiting(p, "to write to " + p.out().name(), null);
    waiter.watch = OutputWatch.untilRead(p, this::wakeAll);
    waiter.park();
  }

  /** Wakes all who wait. The realm's lock must be held. */
  public void wakeAll() {
    while (!waiters.isEmpty()) {
      Waiting first = waiters.get(0);
      first.proc.wake();
      first.cancel();
    }
  }

  /** As {@link #wakeAll}, from any thread. */
  public void wakeAllSoon() {
    realm.scheduler().post(this::wakeAll);
  }

  private final class Waiting implements Wait {
    final Proc proc;
    @Nullable OutputWatch watch;
    List<Channel> inputs = List.of();
    private final String description;
    private final @Nullable PendingWakeup wakeup;

    Waiting(Proc proc, String description, @Nullable PendingWakeup wakeup) {
      this.proc = proc;
      this.description = description;
      this.wakeup = wakeup;
    }

    void park() {
      waiters.add(this);
      proc.park(this);
    }

    @Override
    public void cancel() {
      waiters.remove(this);
      if (wakeup != null) {
        wakeup.end();
      }
      if (watch != null) {
        watch.end();
      }
    }

    @Override
    public String describe() {
      return description;
    }

    @Override
    public List<Channel> channels() {
      return wakeup == null ? List.of(proc.out()) : inputs;
    }
  }
}
