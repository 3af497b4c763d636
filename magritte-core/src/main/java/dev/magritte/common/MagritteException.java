package dev.magritte.common;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A script could not be compiled, or did not run to its end. The message is ready to show: it has
 * the place, the reason, the marked source line and the script's stack. If a host's exception
 * started it, that is the direct cause. Immutable and thread-safe, apart from its cause.
 */
public final class MagritteException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What went wrong. Later releases may add kinds. */
  public enum Kind {
    /** The text is not a script. */
    SYNTAX,
    /** The text stops in the middle of a line or bracket: more text could make it a script. */
    INCOMPLETE,
    /** The script crashed. */
    CRASH,
    /** The main process waited, and nothing could wake it. */
    DEADLOCK,
    /** The script passed one of its {@link Limits}. */
    LIMIT,
    /** The host cancelled the script, or interrupted its thread. */
    CANCELLED
  }

  private final Kind kind;
  private final String reason;
  private final @Nullable Location location;
  private final String[] details;

  /** Makes an exception that has no details and no cause. */
  public MagritteException(Kind kind, String reason, @Nullable Location location) {
    this(kind, reason, location, List.of(), null);
  }

  /** Makes an exception whose message ends with a line for each of {@code details}. */
  public MagritteException(
      Kind kind,
      String reason,
      @Nullable Location location,
      List<String> details,
      @Nullable Throwable cause) {
    super(reason, cause);
    this.kind = kind;
    this.reason = reason;
    this.location = location;
    this.details = details.toArray(new String[0]);
  }

  /** Returns what went wrong. */
  public Kind kind() {
    return kind;
  }

  /** Returns the reason alone, without place or stack. */
  public String reason() {
    return reason;
  }

  /** Returns the place in the script, or null if no script code was running. */
  public @Nullable Location location() {
    return location;
  }

  /** Returns the script's stack, innermost first, or for a deadlock the waiting processes. */
  public List<String> details() {
    return List.of(details);
  }

  @Override
  public String getMessage() {
    StringBuilder message = new StringBuilder();
    if (location == null) {
      message.append(reason);
    } else {
      message.append(location).append(": ").append(reason).append('\n');
      message.append(Excerpt.of(location));
    }
    for (String detail : details) {
      message.append("\n  ").append(detail);
    }
    return message.toString();
  }
}
