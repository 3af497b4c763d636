package dev.magritte.host.channel;

/** A sink that may have no room yet. No method blocks. */
interface Outlet {
  /** Hands over a script value, or returns false if there is no room or the sink is closed. */
  boolean offer(WaitingEnd from, Object value);

  /** Crashes if the sink could never take a value, which is about to pass it by or wait for it. */
  default void check(WaitingEnd from, Object value) {}

  /** Tells whether the host has closed the sink. */
  default boolean isClosed() {
    return false;
  }

  /**
   * Alerts {@code end}, now or later and on any thread, when the sink has closed or, if there is a
   * value to write, when it is worth trying again.
   */
  void alertWriter(WaitingEnd end, boolean hasValue);

  /** Takes back {@link #alertWriter}. */
  void forgetWriter(WaitingEnd end);

  /** Tells whether an evaluation should stay open for a process that waits here. */
  default boolean isWriteAwaited() {
    return false;
  }
}
