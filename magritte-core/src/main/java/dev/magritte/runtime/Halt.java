package dev.magritte.runtime;

import dev.magritte.value.OverLimit;

/** Breaks off a long step because an interruption is waiting, which the process then raises. */
final class Halt extends OverLimit {
  private static final long serialVersionUID = 1;

  Halt() {
    super("the script was stopped");
  }
}
