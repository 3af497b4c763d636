package dev.magritte.system;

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
final class Bell {
  private final Realm realm;
  private final List<Sleeper> sleepers = new ArrayList<>(1);

  Bell(Realm realm) {
    this.realm = realm;
  }

  /** Waits for work that ends by itself. The description completes "the process waits …". */
  void await(Proc p, String description) {
    new Sleeper(p, description, PendingWakeup.work(p)).park();
  }

  /**
   * Waits, but unwinds if the output is closed and wakes when it closes. Unless the work {@code
   * endsByItself}, the evaluation may finish first.
   */
  void awaitWhileWanted(Proc p, String description, boolean endsByItself) {
    boolean watches = p.shields() == 0;
    if (!watches || p.checkOutput()) {
      Sleeper sleeper =
          new Sleeper(
              p, description, endsByItself ? PendingWakeup.work(p) : PendingWakeup.onHost(p));
      sleeper.watch = watches ? OutputWatch.untilClosed(p, this::ring) : null;
      sleeper.park();
    }
  }

  /** Waits until the output, which is open, has a waiting reader or closes. */
  void awaitReader(Proc p) {
    Sleeper sleeper = new Sleeper(p, "to write to " + p.out().name(), null);
    sleeper.watch = OutputWatch.untilRead(p, this::ring);
    sleeper.park();
  }

  /** Wakes all who wait. The realm's lock must be held. */
  void ring() {
    while (!sleepers.isEmpty()) {
      Sleeper first = sleepers.get(0);
      first.proc.wake();
      first.cancel();
    }
  }

  /** As {@link #ring}, from any thread. */
  void ringSoon() {
    realm.scheduler().post(this::ring);
  }

  private final class Sleeper implements Wait {
    final Proc proc;
    @Nullable OutputWatch watch;
    private final String description;
    private final @Nullable PendingWakeup wakeup;

    Sleeper(Proc proc, String description, @Nullable PendingWakeup wakeup) {
      this.proc = proc;
      this.description = description;
      this.wakeup = wakeup;
    }

    void park() {
      sleepers.add(this);
      proc.park(this);
    }

    @Override
    public void cancel() {
      sleepers.remove(this);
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
      return wakeup == null ? List.of(proc.out()) : List.of();
    }
  }
}
