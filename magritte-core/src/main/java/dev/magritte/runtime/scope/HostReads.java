package dev.magritte.runtime.scope;

/** Tells for how long a value that was read from the host's map may be kept. */
public interface HostReads {
  /** As an epoch: the calling thread is not running the realm's scripts, and may keep nothing. */
  long NEVER = -1;

  /** Returns a number that changes whenever the host's code can have changed its map. */
  long epoch();

  /** Is {@link #epoch} for a thread that is known to be running the realm's scripts. */
  long epochInside();
}
