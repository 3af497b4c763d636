package dev.magritte.runtime;

import java.util.ArrayDeque;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The processes that are parts of one command: the stages of its pipelines and their workers. What
 * it starts with {@code &}, or in a compensation, is no part of it.
 */
public final class ProcessGroup {
  private final Proc leader;
  private final int shields;
  private final @Nullable ProcessGroup before;

  /** The group that this one is a part of. */
  private final @Nullable ProcessGroup outer;

  /** Its live processes, and the inner groups that have any. */
  private final Set<Object> parts = new LinkedHashSet<>();

  /** Starts to gather what {@code leader} spawns, until {@link #stopGathering}. */
  public ProcessGroup(Proc leader) {
    this.leader = leader;
    this.shields = leader.shields();
    this.before = leader.group();
    this.outer = before != null && before.takesFrom(leader) ? before : null;
    leader.join(this);
  }

  private boolean takesFrom(Proc parent) {
    return parent.shields() <= (parent == leader ? shields : 0);
  }

  /** Takes in a stage or worker that {@code parent} has started, unless in a compensation. */
  void add(Proc child, Proc parent) {
    if (takesFrom(parent)) {
      child.join(this);
      Object part = child;
      for (ProcessGroup at = this; at != null && at.parts.add(part); at = at.outer) {
        part = at;
      }
    }
  }

  /** Forgets a process that has ended, and each group that this leaves empty. */
  void remove(Proc ended) {
    Object part = ended;
    ProcessGroup at = this;
    while (at != null && at.parts.remove(part) && at.parts.isEmpty()) {
      part = at;
      at = at.outer;
    }
  }

  public void stopGathering() {
    leader.join(before);
  }

  /** Stops all but the leader. */
  public void stop() {
    ArrayDeque<Object> left = new ArrayDeque<>(parts);
    for (Object part = left.poll(); part != null; part = left.poll()) {
      if (part instanceof ProcessGroup inner) {
        left.addAll(inner.parts);
      } else {
        ((Proc) part).interrupt(Signal.Stop.CANCEL);
      }
    }
  }
}
