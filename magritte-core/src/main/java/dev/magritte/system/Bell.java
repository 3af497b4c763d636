package dev.magritte.system;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.ChannelWatch;
import dev.magritte.runtime.Errand;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.Wait;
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
    new Sleeper(p, description, Errand.work(p)).park();
  }

  /**
   * Waits, but unwinds if the output is closed and wakes when it closes. Unless the work {@code
   * endsByItself}, the evaluation may finish first.
   */
  void awaitWhileWanted(Proc p, String description, boolean endsByItself) {
    boolean watches = !ChannelWatch.isCompensating(p);
    if (!watches || p.checkOutput()) {
      Sleeper sleeper =
          new Sleeper(p, description, endsByItself ? Errand.work(p) : Errand.onHost(p));
      sleeper.watch = watches ? ChannelWatch.untilClosed(p, this::ring) : null;
      sleeper.park();
    }
  }

  /** Waits until the output, which is open, has a waiting reader or closes. */
  void awaitReader(Proc p) {
    Sleeper sleeper = new Sleeper(p, "to write to " + p.out().name(), null);
    sleeper.watch = ChannelWatch.untilRead(p, this::ring);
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
    @Nullable ChannelWatch watch;
    private final String description;
    private final @Nullable Errand errand;

    Sleeper(Proc proc, String description, @Nullable Errand errand) {
      this.proc = proc;
      this.description = description;
      this.errand = errand;
    }

    void park() {
      sleepers.add(this);
      proc.park(this);
    }

    @Override
    public void cancel() {
      sleepers.remove(this);
      if (errand != null) {
        errand.end();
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
      return errand == null ? List.of(proc.out()) : List.of();
    }
  }
}
