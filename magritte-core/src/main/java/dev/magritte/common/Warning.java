package dev.magritte.common;

import java.util.Objects;

/** A place where a script can run, but seldom does what was meant. Immutable and thread-safe. */
public final class Warning {
  private final String reason;
  private final Location location;

  /** Makes a warning. */
  public Warning(String reason, Location location) {
    this.reason = Objects.requireNonNull(reason, "reason");
    this.location = Objects.requireNonNull(location, "location");
  }

  /** Returns what is wrong and what to write instead, without the place. */
  public String reason() {
    return reason;
  }

  /** Returns the place in the script. */
  public Location location() {
    return location;
  }

  /** Returns a text that is ready to show: the place, the reason and the marked source line. */
  public String message() {
    return location + ": warning: " + reason + "\n" + Excerpt.of(location);
  }

  @Override
  public String toString() {
    return message();
  }
}
