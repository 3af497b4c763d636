package dev.magritte.host.call;

import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import java.util.List;

/**
 * Carries a callback's {@code exit} through the host's code to the script that called that code.
 */
public final class Exit extends RuntimeException {
  private static final long serialVersionUID = 1;

  final int code;

  private Exit(int code) {
    super("exit " + code, null, false, false);
    this.code = code;
  }

  public static MagritteException with(int code) {
    String reason = "the script exited with code " + code + " in place of returning";
    return new MagritteException(Kind.CANCELLED, reason, null, List.of(), new Exit(code));
  }
}
