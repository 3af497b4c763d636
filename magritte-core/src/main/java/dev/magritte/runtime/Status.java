package dev.magritte.runtime;

import org.jspecify.annotations.Nullable;

/** How a command ended. A failed status stops nothing: conditionals test it. */
public final class Status {
  public static final Status OK = new Status(true, null);

  /** The success of a test, which a host can tell from a command that merely ended well. */
  public static final Status HELD = new Status(true, null);

  public static final Status FAILED = new Status(false, null);

  private final boolean success;
  final Signal.@Nullable Crashed ifUntested;

  private Status(boolean success, Signal.@Nullable Crashed ifUntested) {
    this.success = success;
    this.ifUntested = ifUntested;
  }

  public static Status of(boolean held) {
    return held ? HELD : FAILED;
  }

  /** Returns a failure that becomes {@code crash} unless something tests it. */
  public static Status mustBeTested(Signal.Crashed crash) {
    return new Status(false, crash);
  }

  public boolean isSuccess() {
    return success;
  }
}
