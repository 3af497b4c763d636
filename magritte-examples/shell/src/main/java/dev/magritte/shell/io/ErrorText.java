package dev.magritte.shell.io;

import dev.magritte.common.MagritteException;

/** Words an error for someone at the command line. */
public final class ErrorText {
  private static final String SANDBOX_ADVICE =
      "mag: --sandbox grants no files, programs or environment; leave it out to grant them";

  private ErrorText() {}

  /** The engine's refusals say what a Java host would do, so one in the sandbox gains a line. */
  public static String of(MagritteException error, boolean sandboxed) {
    boolean refused = sandboxed && error.reason().startsWith("not allowed to ");
    return refused ? error.getMessage() + "\n" + SANDBOX_ADVICE : error.getMessage();
  }
}
