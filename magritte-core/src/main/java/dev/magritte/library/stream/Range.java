package dev.magritte.library.stream;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.stage.Counter;
import dev.magritte.runtime.stage.Generator;
import dev.magritte.value.Crash;
import dev.magritte.value.Numbers;
import org.jspecify.annotations.Nullable;

/** {@code range}, over numbers of any kind and by any step. */
final class Range extends Generator {
  private final Number from;
  private final Number to;
  private final Number step;
  private final int direction;
  private long index;

  private Range(Number from, Number to, Number step) {
    this.from = from;
    this.to = to;
    this.step = step;
    this.direction = Integer.signum(Numbers.compare(step, 0L));
    if (direction == 0) {
      throw new Crash("a range's step must not be zero");
    }
  }

  /** Takes {@code [FROM] TO [STEP]}. */
  static Generator of(Proc p, Object... args) {
    Number from = args.length == 1 ? (Number) 0L : Numbers.of(args[0], p.limits());
    Number to = Numbers.of(args[args.length == 1 ? 0 : 1], p.limits());
    Number step = args.length == 3 ? Numbers.of(args[2], p.limits()) : (Number) 1L;
    return from instanceof Long first && to instanceof Long end && step.equals(1L)
        ? new Counter(first, end)
        : new Range(from, to, step);
  }

  @Override
  public @Nullable Object next(Proc p) {
    // Multiplying keeps a double's rounding errors from adding up.
    Number value = Numbers.add(from, Numbers.multiply(index++, step, p.limits()), p.limits());
    return Integer.signum(Numbers.compare(to, value)) == direction ? value : null;
  }
}
