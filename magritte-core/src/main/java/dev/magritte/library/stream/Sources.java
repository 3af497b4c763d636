package dev.magritte.library.stream;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.stage.Counter;
import dev.magritte.runtime.stage.Generator;
import dev.magritte.value.Crash;
import dev.magritte.value.Numbers;
import dev.magritte.value.Sequences;
import dev.magritte.value.Values;
import dev.magritte.value.Vector;
import dev.magritte.value.Work;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The stages that make streams from nothing. */
final class Sources {
  private Sources() {}

  static Generator repeat(long count, Object value) {
    return new Generator() {
      private long left = count;

      @Override
      public @Nullable Object next(Proc p) {
        return left-- > 0 ? value : null;
      }
    };
  }

  /** A collection is read as it is now. Any other iterable may be endless, so it is read lazily. */
  static Generator elementsOf(Object sequence) {
    Iterable<?> elements = Sequences.elementsOf(sequence);
    if (elements == null || elements instanceof Vector) {
      return Generator.ofElements(Sequences.toVector(elements == null ? sequence : elements));
    } else if (elements instanceof List<?> list) {
      // The JVM is quick to test a class for the interface that it last tested it for.
      return javaValues(list.toArray());
    } else if (elements instanceof Collection<?> all) {
      return javaValues(all.toArray());
    }
    Iterator<?> rest = elements.iterator();
    return new Generator() {
      @Override
      public @Nullable Object next(Proc p) {
        return rest.hasNext() ? Values.fromJava(rest.next()) : null;
      }
    };
  }

  private static Generator javaValues(@Nullable Object[] snapshot) {
    Work.allocate(4L * snapshot.length);
    return new Generator() {
      private int index;

      @Override
      public @Nullable Object next(Proc p) {
        return index < snapshot.length ? Values.fromJava(snapshot[index++]) : null;
      }
    };
  }

  /** Takes {@code [FROM] TO [STEP]}. */
  static Generator range(Proc p, Object... args) {
    Number from = args.length == 1 ? (Number) 0L : Numbers.of(args[0], p.limits());
    Number to = Numbers.of(args[args.length == 1 ? 0 : 1], p.limits());
    Number step = args.length == 3 ? Numbers.of(args[2], p.limits()) : (Number) 1L;
    int direction = Integer.signum(Numbers.compare(step, 0L));
    if (direction == 0) {
      throw new Crash("a range's step must not be zero");
    }
    if (from instanceof Long first && to instanceof Long end && step.equals(1L)) {
      return new Counter(first, end);
    }
    return new Generator() {
      private long index;

      @Override
      public @Nullable Object next(Proc p) {
        // Multiplying keeps a double's rounding errors from adding up.
        Number value = Numbers.add(from, Numbers.multiply(index++, step, p.limits()), p.limits());
        return Integer.signum(Numbers.compare(to, value)) == direction ? value : null;
      }
    };
  }
}
