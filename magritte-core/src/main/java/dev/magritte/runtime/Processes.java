package dev.magritte.runtime;

import dev.magritte.common.Location;
import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import dev.magritte.runtime.scope.StackTraces;
import dev.magritte.value.OverLimit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The live processes of a realm, oldest first. */
public final class Processes {
  /** A process is its own node in this list and in a {@link ReadyQueue}, which saves allocation. */
  abstract static class Links {
    private @Nullable Proc older;
    private @Nullable Proc younger;
    @Nullable Proc nextReady;
  }

  private final int most;
  private @Nullable Proc oldest;
  private @Nullable Proc youngest;
  private int count;
  private int lastId;

  Processes(int most) {
    this.most = most;
  }

  /** Adds a process, and returns its number. */
  int add(Proc p) {
    if (count >= most) {
      throw new OverLimit("process", most);
    }
    count++;
    p.origin().addAlive(1);
    links(p).older = youngest;
    if (youngest == null) {
      oldest = p;
    } else {
      links(youngest).younger = p;
    }
    youngest = p;
    return ++lastId;
  }

  /** Forgets a process whose last frame has left. */
  void end(Proc p) {
    p.channelWait().stopWatching();
    ProcessGroup group = p.group();
    if (group != null) {
      group.remove(p);
    }
    p.evaluation().addBusy(-1);
    p.origin().addAlive(-1);
    unlink(p);
    for (Observer observer : p.realm().observers()) {
      observer.ended(p);
    }
  }

  private void unlink(Links ended) {
    count--;
    if (ended.older == null) {
      oldest = ended.younger;
    } else {
      links(ended.older).younger = ended.younger;
    }
    if (ended.younger == null) {
      youngest = ended.older;
    } else {
      links(ended.younger).older = ended.older;
    }
    ended.older = null;
    ended.younger = null;
  }

  private static Links links(Proc p) {
    return p;
  }

  boolean isEmpty() {
    return count == 0;
  }

  public List<Proc> list() {
    return from(oldest);
  }

  /** Returns a live process and those that are younger. */
  List<Proc> from(@Nullable Proc first) {
    List<Proc> all = new ArrayList<>();
    for (Proc p = first; p != null; p = links(p).younger) {
      all.add(p);
    }
    return all;
  }

  /** Returns the error for a main process that nothing can wake, with what each process awaits. */
  MagritteException deadlock(Proc main) {
    List<String> lines = new ArrayList<>();
    for (Proc p : list()) {
      Wait wait = p.waitingFor();
      if (lines.size() == StackTraces.MOST_LINES) {
        lines.add("and " + (count - lines.size()) + " more");
        break;
      } else if (wait != null) {
        Location at = p.location();
        String who = p == main ? "the main process" : "process " + p.id();
        lines.add(who + " waits " + wait.describe() + (at == null ? "" : " at " + at));
      }
    }
    String reason = "deadlock: the main process waits, and nothing can wake it";
    return new MagritteException(Kind.DEADLOCK, reason, main.location(), lines, null);
  }
}
