package dev.magritte.runtime;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How a command ended. A failed status stops nothing: conditionals test it. */
public final class Status {
  public static final Status OK = new Status(null, null);

  /** The success of a test, which a host can tell from a command that merely ended well. */
  public static final Status HELD = new Status(null, null);

  public static final Status FAILED = new Status(null, null);

  final Signal.@Nullable Crashed ifUntested;

  private final @Nullable Consumer<Boolean> verdict;

  private Status(Signal.@Nullable Crashed ifUntested, @Nullable Consumer<Boolean> verdict) {
    this.verdict = verdict;

    this.ifUntested = ifUntested;
  }

  public static Status of(boolean held) {
    return held ? HELD : FAILED;
  }

  /** Returns a failure that becomes {@code crash} unless something tests it. */
  public static Status mustBeTested(Signal.Crashed crash) {
    return new Status(crash, null);
  }

  public boolean isSuccess() {
    return this == HELD || this == OK;
  }

  /** Tells whether this is a failure that becomes a crash unless something tests it. */
  public boolean mustBeTested() {
    return ifUntested != null;
  }

  /** Returns this failure, with an action that hears whether it was tested. */
  public Status whenDecided(Consumer<Boolean> action) {
    return new Status(ifUntested, verdict == null ? action : verdict.andThen(action));
  }

  /** Moves {@code p}, whose status this failure is, past it. */
  void decide(Proc p, boolean tested) {
    p.setStatus(FAILED);
    if (!tested && ifUntested != null) {
      p.raise(ifUntested);
    }
    if (verdict != null) {
      verdict.accept(tested);
    }
  }
}
