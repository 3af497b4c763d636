package dev.magritte.inspect;

import dev.magritte.common.Snapshot;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.Redirect;
import dev.magritte.runtime.Wait;
import dev.magritte.runtime.channel.Pipe;
import dev.magritte.runtime.scope.Name;
import dev.magritte.runtime.scope.Site;
import dev.magritte.value.Cell;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Copies the runtime's processes and channels into the records that a host sees. */
public final class Snapshots {
  private Snapshots() {}

  /** Any thread may call. It waits for the end of a time slice at most. */
  public static Snapshot of(Realm realm) {
    realm.scheduler().lock();
    try {
      List<Snapshot.ProcessState> processes = new ArrayList<>();
      for (Proc p : realm.processes().list()) {
        processes.add(state(p));
      }
      return new SnapshotRecord(processes);
    } finally {
      realm.scheduler().unlock();
    }
  }

  static Snapshot.Task task(Proc p) {
    Site stage = p.stage();
    return new SnapshotRecord.OfTask(p.id(), stage == null ? null : stage.location(), p.location());
  }

  static Snapshot.Channel channel(Channel channel) {
    return new SnapshotRecord.OfChannel(channel.id(), channel.name(), channel instanceof Pipe);
  }

  static Snapshot.@Nullable Wait waiting(Proc p) {
    Wait wait = p.waitingFor();
    if (wait == null) {
      return null;
    }
    List<Snapshot.Channel> reads = new ArrayList<>();
    List<Snapshot.Channel> writes = new ArrayList<>();
    List<Channel> channels = wait.channels();
    for (int i = 0; i < channels.size(); i++) {
      (wait.needsReader(i) ? writes : reads).add(channel(channels.get(i)));
    }
    return new SnapshotRecord.OfWait(wait.describe(), reads, writes);
  }

  private static Snapshot.ProcessState state(Proc p) {
    List<Snapshot.Call> stack = new ArrayList<>();
    Set<String> names = new TreeSet<>();
    for (Site site : p.trail().calls()) {
      stack.add(new SnapshotRecord.OfCall(site.function(), site.location()));
      site.listNames(names);
    }
    Set<Channel> reads = new LinkedHashSet<>();
    Set<Channel> writes = new LinkedHashSet<>();
    Redirect.listChannels(p, reads, writes);
    return new SnapshotRecord.OfProcess(
        task(p), waiting(p), stack, channels(reads), channels(writes), variables(p, names));
  }

  private static Map<String, Snapshot.Channel> variables(Proc p, Set<String> names) {
    Map<String, Snapshot.Channel> variables = new LinkedHashMap<>();
    for (String name : names) {
      Object content = p.variable(Name.of(name));
      if (content != null && Cell.valueOf(content) instanceof Channel held) {
        variables.put(name, channel(held));
      }
    }
    return variables;
  }

  private static List<Snapshot.Channel> channels(Set<Channel> channels) {
    return channels.stream().map(Snapshots::channel).toList();
  }
}
