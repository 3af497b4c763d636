package dev.magritte.runtime;

import java.util.List;

/** What a parked process is waiting for. */
public interface Wait {
  /** Gives up the wait, because the process was interrupted. It must not wake the process. */
  void cancel();

  /** Completes "the process waits …", as in "to read from channel 2". */
  String describe();

  /** Returns the channels that could end the wait. */
  default List<Channel> channels() {
    return List.of();
  }

  /** Tells whether it waits for a reader of one of its {@link #channels}, and not for a writer. */
  default boolean needsReader(int index) {
    return false;
  }
}
