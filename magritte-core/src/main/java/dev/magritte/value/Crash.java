package dev.magritte.value;

import dev.magritte.common.Location;
import org.jspecify.annotations.Nullable;

/**
 * What a command throws when it cannot go on. The runtime adds the place and the script's stack, so
 * no Java stack is recorded.
 */
public class Crash extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String reason;
  private final @Nullable Location location;

  public Crash(String reason) {
    this(reason, null);
  }

  public Crash(String reason, @Nullable Throwable cause) {
    this(reason, null, cause);
  }

  public Crash(String reason, @Nullable Location location, @Nullable Throwable cause) {
    super(reason, cause, false, false);
    this.reason = reason;
    this.location = location;
  }

  /** Returns its place, if it knows that more exactly than the command that it happened in. */
  public @Nullable Location location() {
    return location;
  }

  public String reason() {
    return reason;
  }
}
