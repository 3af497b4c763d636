package dev.magritte.host.channel;

import java.util.LinkedHashSet;

/**
 * The ends that wait for a source or sink to change, oldest first. Its owner's monitor guards it.
 * An alert only posts to a scheduler, so it is safe to give while that monitor is held.
 */
final class WaitingEnds extends LinkedHashSet<WaitingEnd> {
  /** Adds an end, and alerts it at once if what it waits for is {@code alreadySo}. */
  void add(WaitingEnd end, boolean alreadySo) {
    add(end);
    if (alreadySo) {
      end.alert();
    }
  }

  void alertAll() {
    forEach(WaitingEnd::alert);
  }
}
