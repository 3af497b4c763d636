package dev.magritte.shell.io;

import dev.magritte.common.MagritteException;

/** Words an error for someone at the command line. */
public final class ErrorText {
  private static final String SANDBOX_ADVICE =
      "mag: --sandbox grants no files, programs or environment; leave it out to grant them";

  private static final String HTTP_ADVICE =
      "mag: --allow-http grants HTTP requests, and --allow-http=ORIGIN those to one origin";

  private ErrorText() {}

  /** The engine's refusals say what a Java host would do, so each gains a line. */
  public static String of(MagritteException error, boolean sandboxed) {
    if (error.reason().startsWith("not allowed to ") && error.reason().contains(" allowHttp(")) {
      return error.getMessage() + "\n" + HTTP_ADVICE;
    }
    boolean refused = sandboxed && error.reason().startsWith("not allowed to ");
    return refused ? error.getMessage() + "\n" + SANDBOX_ADVICE : error.getMessage();
  }
}
