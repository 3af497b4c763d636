package dev.magritte.runtime;

import org.jspecify.annotations.Nullable;

/**
 * The processes that are parts of one command: the stages of its pipelines and their workers. What
 * it starts with {@code &}, or in a compensation, is no part of it.
 */
public final class Crew {
  private final Proc leader;
  private final int shields;
  private final @Nullable Crew before;

  /** The crew that this one is a part of. */
  private final @Nullable Crew outer;

  /** Starts to gather what {@code leader} spawns, until {@link #disband}. */
  public Crew(Proc leader) {
    this.leader = leader;
    this.shields = leader.shields;
    this.before = leader.crew;
    this.outer = before == null ? null : before.forPartOf(leader);
    leader.crew = this;
  }

  /** Returns the crew for a stage or worker that {@code parent} starts now. */
  @Nullable Crew forPartOf(Proc parent) {
    return parent.shields > (parent == leader ? shields : 0) ? null : this;
  }

  public void disband() {
    leader.crew = before;
  }

  /** Stops all but the leader. */
  public void stop() {
    for (Proc p : leader.realm().processes()) {
      if (p != leader && includes(p)) {
        p.interrupt(Signal.Stop.CANCEL);
      }
    }
  }

  private boolean includes(Proc p) {
    Crew crew = p.crew;
    while (crew != null && crew != this) {
      // A member may lead crews of its own, even within a compensation.
      crew = crew.leader == p ? crew.before : crew.outer;
    }
    return crew == this;
  }
}
