package dev.magritte.inspect;

import dev.magritte.common.Location;
import dev.magritte.common.StageCounts;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Host;
import dev.magritte.runtime.Observer;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.Wait;
import dev.magritte.runtime.channel.InnerChannel;
import dev.magritte.runtime.channel.NullChannel;
import dev.magritte.runtime.channel.Pipe;
import dev.magritte.runtime.scope.Site;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Counts the values and the waiting of a realm's stages, from what its processes do. */
public final class StageCounter implements Observer {
  /** A context that runs new text for months must not keep it all. The oldest are dropped. */
  private static final int MOST_STAGES = 1000;

  /**
   * One run of a stage, within the runs around it. The first stage of a pipeline may read, and the
   * last may write, by a redirect of its own.
   */
  private record Run(
      Site site,
      StageTally tally,
      Channel in,
      Channel out,
      boolean isFirst,
      boolean isLast,
      @Nullable Run outer) {
    StageTally.@Nullable End endAt(Channel channel, boolean writes) {
      if (channel == (writes ? out : in) || ((writes ? isLast : isFirst) && isOutside(channel))) {
        return writes ? tally.output : tally.input;
      }
      return null;
    }

    private static boolean isOutside(Channel channel) {
      return !(channel instanceof Pipe || channel instanceof InnerChannel)
          && channel.isReadable()
          && channel != NullChannel.of(channel.realm());
    }
  }

  private static final class Worker {
    @Nullable Run run;
    final List<StageTally.End> waitsAt = new ArrayList<>(2);
  }

  private final Host host;
  private final Map<Proc, Worker> workers = new HashMap<>();

  /** Its own monitor guards it. */
  private final Map<Location, StageTally> tallies = new LinkedHashMap<>();

  StageCounter(Host host) {
    this.host = host;
  }

  /** Returns the counts of a realm's stages, in the order of their first start. Any thread may. */
  public static List<StageCounts> of(Realm realm) {
    StageCounter counter = realm.observer(StageCounter.class);
    if (counter == null) {
      throw new IllegalStateException("the engine was built without countStages()");
    }
    long now = counter.host.nanoTime();
    synchronized (counter.tallies) {
      return counter.tallies.values().stream().map(tally -> tally.at(now)).toList();
    }
  }

  @Override
  public void spawned(Proc p, @Nullable Proc parent) {
    Worker starter = parent == null ? null : workers.get(parent);
    Worker worker = new Worker();
    worker.run = starter == null ? null : starter.run;
    workers.put(p, worker);
    Site site = p.stage();
    if (site != null && parent != null && !site.equals(parent.stage())) {
      boolean isFirst = p.in() == parent.in() || !(p.in() instanceof Pipe);
      boolean isLast = !(p.out() instanceof Pipe pipe && pipe.writer() == p);
      worker.run =
          new Run(site, tally(site), p.in(), p.out(), isFirst, isLast, around(worker, site));
    }
  }

  @Override
  public void stageChanged(Proc p) {
    Worker worker = workers.get(p);
    Site site = p.stage();
    if (worker == null) {
      return;
    }
    Run known = site == null ? null : find(worker, site);
    if (site == null || (known != null && (known.in == p.in() || !(p.in() instanceof Pipe)))) {
      worker.run = known;
    } else {
      worker.run = new Run(site, tally(site), p.in(), p.out(), false, true, around(worker, site));
    }
  }

  private static @Nullable Run find(Worker worker, Site site) {
    Run run = worker.run;
    while (run != null && !run.site.equals(site)) {
      run = run.outer;
    }
    return run;
  }

  /** A recursion takes the place of its earlier run, so the chain stays short. */
  private static @Nullable Run around(Worker worker, Site site) {
    Run earlier = find(worker, site);
    return earlier == null ? worker.run : earlier.outer;
  }

  private StageTally tally(Site site) {
    synchronized (tallies) {
      StageTally tally = tallies.computeIfAbsent(site.location(), StageTally::new);
      if (tallies.size() > MOST_STAGES) {
        tallies.remove(tallies.keySet().iterator().next());
      }
      return tally;
    }
  }

  @Override
  public void handedOver(
      Channel channel, @Nullable Proc writer, @Nullable Proc reader, Object value) {
    count(writer, channel, true);
    count(reader, channel, false);
  }

  private void count(@Nullable Proc p, Channel channel, boolean writes) {
    Worker worker = p == null ? null : workers.get(p);
    for (Run run = worker == null ? null : worker.run; run != null; run = run.outer) {
      StageTally.End end = run.endAt(channel, writes);
      if (end != null) {
        end.count();
      }
    }
  }

  @Override
  public void paused(Proc p) {
    Wait wait = p.waitingFor();
    Worker worker = workers.get(p);
    if (wait == null || worker == null || worker.run == null) {
      return;
    }
    long now = host.nanoTime();
    List<Channel> channels = wait.channels();
    for (Run run = worker.run; run != null; run = run.outer) {
      for (int i = 0; i < channels.size(); i++) {
        StageTally.End end = run.endAt(channels.get(i), wait.needsReader(i));
        if (end != null) {
          end.beginWait(now);
          worker.waitsAt.add(end);
        }
      }
    }
  }

  @Override
  public void running(Proc p) {
    Worker worker = workers.get(p);
    if (worker != null && !worker.waitsAt.isEmpty()) {
      long now = host.nanoTime();
      worker.waitsAt.forEach(end -> end.endWait(now));
      worker.waitsAt.clear();
    }
  }

  @Override
  public void ended(Proc p) {
    workers.remove(p);
  }
}
