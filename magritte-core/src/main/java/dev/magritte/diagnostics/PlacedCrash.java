package dev.magritte.diagnostics;

import dev.magritte.common.Location;
import dev.magritte.value.Crash;
import org.jspecify.annotations.Nullable;

/** A crash that knows its place more exactly than the command that it happened in. */
public final class PlacedCrash extends Crash {
  private static final long serialVersionUID = 1;

  private final Location location;

  public PlacedCrash(String reason, Location location) {
    super(reason);
    this.location = location;
  }

  public PlacedCrash(String reason, Location location, @Nullable Throwable cause) {
    super(reason, cause);
    this.location = location;
  }

  public Location location() {
    return location;
  }
}
