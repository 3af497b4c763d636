package dev.magritte.value;

import org.jspecify.annotations.Nullable;

/**
 * What a command throws when it cannot go on. It carries only the reason: the runtime adds the
 * place and the script's stack, so no Java stack is recorded.
 */
public class Crash extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String reason;

  public Crash(String reason) {
    this(reason, null);
  }

  public Crash(String reason, @Nullable Throwable cause) {
    super(reason, cause, false, false);
    this.reason = reason;
  }

  public String reason() {
    return reason;
  }
}
