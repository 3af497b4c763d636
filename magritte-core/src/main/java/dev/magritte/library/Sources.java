package dev.magritte.library;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Producer;
import dev.magritte.value.Crash;
import dev.magritte.value.Numbers;
import dev.magritte.value.Vector;
import dev.magritte.value.Vectors;
import org.jspecify.annotations.Nullable;

/** The frames that make streams from nothing. */
final class Sources {
  private Sources() {}

  static Producer elements(Object vector) {
    Vector elements = Vectors.of(vector);
    return new Producer() {
      private int index;

      @Override
      protected @Nullable Object next(Proc p) {
        return index < elements.size() ? elements.at(index++) : null;
      }
    };
  }

  static Producer repeat(long count, Object value) {
    return new Producer() {
      private long left = count;

      @Override
      protected @Nullable Object next(Proc p) {
        return left-- > 0 ? value : null;
      }
    };
  }

  /** Takes {@code [FROM] TO [STEP]}. */
  static Producer range(Proc p, Object... args) {
    Number from = args.length == 1 ? (Number) 0L : Numbers.of(args[0], p.limits());
    Number to = Numbers.of(args[args.length == 1 ? 0 : 1], p.limits());
    Number step = args.length == 3 ? Numbers.of(args[2], p.limits()) : (Number) 1L;
    int direction = Integer.signum(Numbers.compare(step, 0L));
    if (direction == 0) {
      throw new Crash("a range's step must not be zero");
    }
    if (from instanceof Long first && to instanceof Long end && step.equals(1L)) {
      return counting(first, end);
    }
    return new Producer() {
      private long index;

      @Override
      protected @Nullable Object next(Proc p) {
        // Multiplying keeps a double's rounding errors from adding up.
        Number value = Numbers.add(from, Numbers.multiply(index++, step, p.limits()), p.limits());
        return Integer.signum(Numbers.compare(to, value)) == direction ? value : null;
      }
    };
  }

  private static Producer counting(long first, long end) {
    return new Producer() {
      private long next = first;

      @Override
      protected @Nullable Object next(Proc p) {
        return next < end ? Long.valueOf(next++) : null;
      }
    };
  }
}
