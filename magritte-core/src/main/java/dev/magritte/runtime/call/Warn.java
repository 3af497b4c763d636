package dev.magritte.runtime.call;

import dev.magritte.common.Location;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Suspension;
import java.util.function.Supplier;

/** How a running command warns of a result that was probably not meant. */
public final class Warn {
  private Warn() {}

  /** Warns from a stage or a frame, whose place is known. */
  public static void now(Proc p, String reason) {
    Location at = p.location();
    if (at != null) {
      Provider.of(p.realm()).warnings().whileRunning(reason, at);
    }
  }

  /**
   * Returns what a {@link Primitive} returns to warn and then end with {@code result}.
   *
   * @param topic sets this kind of warning apart from others on the same line
   */
  public static Object andGive(Proc p, String topic, Object result, Supplier<String> reason) {
    // The callers may have no frames. The nearest one that has is enough to recognise a loop.
    Location near = p.location();
    if (near != null && !Provider.of(p.realm()).warnings().isWorthPlacing(topic, near)) {
      return result;
    }
    return Suspension.before(result, placed -> now(placed, reason.get()));
  }
}
