package dev.magritte.runtime.limit;

import dev.magritte.value.OverLimit;

/** Breaks off a long step because an interruption is waiting, which the process then raises. */
public final class Halt extends OverLimit {
  private static final long serialVersionUID = 1;

  public Halt() {
    super("the script was stopped");
  }
}
