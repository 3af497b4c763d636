package dev.magritte.jsr223;

import dev.magritte.common.Location;
import dev.magritte.common.MagritteException;
import java.util.List;
import javax.script.ScriptException;
import org.jspecify.annotations.Nullable;

/** A script's error. Its message is Magritte's, which already has the place. */
final class ScriptFailure extends ScriptException {
  private static final long serialVersionUID = 1;

  private final String message;

  private ScriptFailure(String message, @Nullable String file, int line, int column) {
    super(message, file, line, column);
    this.message = message;
  }

  /** The cause is the host's exception if there is one, as hosts look there for their signals. */
  static ScriptException of(MagritteException error) {
    Location at = error.location();
    ScriptException failure =
        at == null
            ? new ScriptFailure(error.getMessage(), null, -1, -1)
            : new ScriptFailure(error.getMessage(), at.source().name(), at.line(), at.column());
    failure.initCause(error.getCause() != null ? error.getCause() : error);
    return failure;
  }

  /** Words what the host's own objects threw while no script was running. */
  static ScriptException of(String couldNot, Throwable thrown) {
    String reason = "could not " + couldNot + ": " + thrown;
    return of(new MagritteException(MagritteException.Kind.CRASH, reason, null, List.of(), thrown));
  }

  @Override
  public String getMessage() {
    return message;
  }
}
