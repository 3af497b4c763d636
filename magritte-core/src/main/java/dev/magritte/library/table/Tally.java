package dev.magritte.library.table;

import dev.magritte.common.Limits;
import dev.magritte.library.sort.SortOrder;
import dev.magritte.library.stream.Extremum;
import dev.magritte.library.support.NumeralWarnings;
import dev.magritte.library.support.Sizes;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Warn;
import dev.magritte.value.Equality;
import dev.magritte.value.Nil;
import dev.magritte.value.Numbers;
import dev.magritte.value.Ordering;
import dev.magritte.value.Values;
import dev.magritte.value.Vector;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Works out one figure from the values that it is given. */
abstract class Tally {
  abstract void add(Proc p, Object value);

  /** Returns nil if the figure needs a value, and there was none. */
  abstract Object result(Proc p);

  static final class Count extends Tally {
    private long count;

    @Override
    void add(Proc p, Object value) {
      count++;
    }

    @Override
    Object result(Proc p) {
      return count;
    }
  }

  static final class Sum extends Tally {
    private final Total total = new Total();

    @Override
    void add(Proc p, Object value) {
      total.add(value, p.limits());
    }

    @Override
    Object result(Proc p) {
      return total.value(p.limits());
    }
  }

  static final class Mean extends Tally {
    private final Total total = new Total();
    private long count;

    @Override
    void add(Proc p, Object value) {
      total.add(value, p.limits());
      count++;
    }

    @Override
    Object result(Proc p) {
      return count == 0 ? Nil.NIL : Numbers.divide(total.value(p.limits()), count, p.limits());
    }
  }

  static final class Extreme extends Tally {
    private final Extremum best;

    /** Takes -1 for the least, or 1 for the greatest. */
    Extreme(int sign) {
      best = new Extremum(sign);
    }

    @Override
    void add(Proc p, Object value) {
      best.offer(value);
    }

    /** The extreme of numerals is a number, as their sum is. */
    @Override
    Object result(Proc p) {
      Object value = Objects.requireNonNullElse(best.value(), Nil.NIL);
      Object text = best.textAmongNumbers();
      if (text != null) {
        Warn.now(p, NumeralWarnings.amongText(text));
        return value;
      }
      return value instanceof String && Ordering.isNumeric(value)
          ? Numbers.of(value, p.limits())
          : value;
    }
  }

  static final class End extends Tally {
    private final boolean isLast;
    private Object kept = Nil.NIL;

    End(boolean isLast) {
      this.isLast = isLast;
    }

    @Override
    void add(Proc p, Object value) {
      kept = isLast || kept == Nil.NIL ? value : kept;
    }

    @Override
    Object result(Proc p) {
      return kept;
    }
  }

  static final class Collect extends Tally {
    private final List<Object> values = new ArrayList<>();

    @Override
    void add(Proc p, Object value) {
      Sizes.add(p, values, value);
    }

    @Override
    Object result(Proc p) {
      return Vector.parsed(Sizes.toArray(values));
    }
  }

  static final class CountDistinct extends Tally {
    private final Equality.Keys keys = new Equality.Keys();
    private final Set<Object> seen = new HashSet<>();

    @Override
    void add(Proc p, Object value) {
      if (seen.add(keys.of(value))) {
        Sizes.checkRoom(p, seen.size() - 1);
      }
    }

    @Override
    Object result(Proc p) {
      return (long) seen.size();
    }
  }

  /** Goes in a straight line between the two nearest values, as spreadsheets do. */
  static final class Percentile extends Tally {
    static final Number MEDIAN = 50L;

    private final List<Object> values = new ArrayList<>();
    private final Number percent;

    Percentile(Number percent) {
      this.percent = percent;
    }

    static Number percent(Object given) {
      Number percent = Ordering.isNumeric(given) ? Numbers.of(given) : -1L;
      if (Numbers.compare(percent, 0L) < 0 || Numbers.compare(percent, 100L) > 0) {
        throw Values.expected("a percentage from 0 to 100", given);
      }
      return percent;
    }

    @Override
    void add(Proc p, Object value) {
      Sizes.add(p, values, Numbers.of(value, p.limits()));
    }

    @Override
    Object result(Proc p) {
      if (values.isEmpty()) {
        return Nil.NIL;
      }
      Limits limits = p.limits();
      Object[] sorted = SortOrder.sort(values, Sizes.toArray(values));
      Number rank =
          Numbers.divide(Numbers.multiply(percent, sorted.length - 1L, limits), 100L, limits);
      int below = (int) Numbers.count(rank);
      if (Numbers.isWhole(rank)) {
        return sorted[below];
      }
      Number gap = Numbers.subtract(sorted[below + 1], sorted[below], limits);
      Number share = Numbers.subtract(rank, (long) below, limits);
      return Numbers.add(sorted[below], Numbers.multiply(gap, share, limits), limits);
    }
  }
}
