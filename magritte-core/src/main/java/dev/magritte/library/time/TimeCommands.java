package dev.magritte.library.time;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Primitive;
import dev.magritte.runtime.clock.VirtualTime;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Commands that pace a stream, or tell the time that has passed. */
public final class TimeCommands {
  private static final long START = System.nanoTime();

  private TimeCommands() {}

  public static @Nullable Object find(String name) {
    return switch (name) {
      case "throttle" -> Primitive.binary(name, Throttle::new);
      case "debounce" -> Primitive.unary(name, Debounce::new);
      case "every" -> Primitive.unary(name, Ticks::new);
      case "elapsed" -> Primitive.variadic(name, 0, 0, (p, args) -> elapsed(p));
      default -> null;
    };
  }

  /** It is exact, so that a difference on a virtual clock equals the time that a script wrote. */
  private static Object elapsed(Proc p) {
    VirtualTime virtual = p.realm().host().virtualTime();
    long nanos = virtual == null ? System.nanoTime() - START : virtual.now();
    BigDecimal seconds = BigDecimal.valueOf(nanos, 9).stripTrailingZeros();
    return seconds.scale() > 0 ? seconds : (Object) seconds.longValue();
  }
}
