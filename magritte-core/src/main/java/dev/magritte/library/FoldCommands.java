package dev.magritte.library;

import static dev.magritte.runtime.Command.ANY;

import dev.magritte.runtime.Builtin;
import dev.magritte.runtime.Callee;
import dev.magritte.runtime.Many;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Stage;
import dev.magritte.runtime.Status;
import dev.magritte.value.Extremum;
import dev.magritte.value.Numbers;
import dev.magritte.value.Vector;
import dev.magritte.value.Work;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;

/** Commands that read all their input, and then output. */
final class FoldCommands {
  static final String NAMES =
      "count sum reduce collect min max sort sort-by reverse count-by group-by last";

  private FoldCommands() {}

  static Object make(String name) {
    return switch (name) {
      case "count" -> new Builtin(name, 0, 0, (p, args) -> p.push(new Count()));
      case "sum" -> new Builtin(name, 0, 0, (p, args) -> p.push(new Sum()));
      case "reduce" -> new Builtin(name, 2, ANY, (p, args) -> p.push(new Reduce(args)));
      case "collect" -> gathering(name, (p, values) -> Vector.of(Sizes.toArray(values)));
      case "min" -> new Builtin(name, 0, ANY, (p, args) -> new Extreme(-1).start(p, args));
      case "max" -> new Builtin(name, 0, ANY, (p, args) -> new Extreme(1).start(p, args));
      case "sort" -> gathering(name, FoldCommands::sort);
      case "sort-by" -> new Builtin(name, 1, ANY, (p, args) -> p.push(new Keyed.SortBy(args)));
      case "reverse" -> gathering(name, FoldCommands::reverse);
      case "count-by" -> new Builtin(name, 1, ANY, (p, args) -> p.push(new Keyed.CountBy(args)));
      case "group-by" -> new Builtin(name, 1, ANY, (p, args) -> p.push(new Keyed.GroupBy(args)));
      case "last" -> new Builtin(name, 0, 1, (p, args) -> p.push(new Last(args)));
      default -> throw Library.unknown(name);
    };
  }

  private static Builtin gathering(String name, BiFunction<Proc, List<Object>, Object> finish) {
    return new Builtin(name, 0, 0, (p, args) -> p.push(new Gather(finish)));
  }

  private static Object sort(Proc p, List<Object> values) {
    values.sort(new SortOrder());
    return Many.of(Sizes.toArray(values));
  }

  private static Object reverse(Proc p, List<Object> values) {
    Collections.reverse(values);
    return Many.of(Sizes.toArray(values));
  }

  private static final class Gather extends Stage {
    private final List<Object> values = new ArrayList<>();
    private final BiFunction<Proc, List<Object>, Object> finish;

    Gather(BiFunction<Proc, List<Object>, Object> finish) {
      this.finish = finish;
    }

    @Override
    protected void accept(Proc p, Object value) {
      Sizes.add(p, values, value);
    }

    @Override
    protected Object result(Proc p) {
      return finish.apply(p, values);
    }
  }

  private static final class Count extends Stage {
    private long count;

    @Override
    protected void accept(Proc p, Object value) {
      count++;
    }

    @Override
    protected Object result(Proc p) {
      return count;
    }
  }

  private static final class Sum extends Stage {
    private Object total = 0L;

    @Override
    protected void accept(Proc p, Object value) {
      total = Numbers.add(total, value, p.limits());
    }

    @Override
    protected Object result(Proc p) {
      return total;
    }
  }

  private static final class Reduce extends Stage {
    private final Callee combine;
    private final Object[] total;

    Reduce(Object[] args) {
      total = new Object[] {args[0]};
      combine = new Callee(args, 1);
    }

    @Override
    protected void accept(Proc p, Object value) {
      await();
      combine.captureWith(p, total[0], value, total);
      if (hasReturned(p)) {
        resume(p);
      }
    }

    @Override
    protected void resume(Proc p) {
      Many.one(total[0], "the output of the command that 'reduce' calls");
    }

    @Override
    protected Object result(Proc p) {
      return total[0];
    }
  }

  private static final class Extreme extends Stage {
    private final Extremum best;

    Extreme(int sign) {
      best = new Extremum(sign);
    }

    void start(Proc p, Object[] args) {
      if (args.length == 0) {
        p.push(this);
        return;
      }
      for (int i = 0; i < args.length; i++) {
        Work.round(i);
        accept(p, args[i]);
      }
      p.finish(result(p));
    }

    @Override
    protected void accept(Proc p, Object value) {
      best.offer(value);
    }

    @Override
    protected Object result(Proc p) {
      Object value = best.value();
      return value == null ? Status.FAILED : value;
    }
  }

  private static final class Last extends Stage {
    private final ArrayDeque<Object> kept = new ArrayDeque<>();
    private final long count;

    Last(Object[] args) {
      count = args.length == 0 ? 1 : Numbers.count(args[0]);
    }

    @Override
    protected void accept(Proc p, Object value) {
      if (kept.size() >= count) {
        kept.pollFirst();
      }
      if (count > 0) {
        Sizes.add(p, kept, value);
      }
    }

    @Override
    protected Object result(Proc p) {
      return kept.isEmpty() && count > 0 ? Status.FAILED : Many.of(Sizes.toArray(kept));
    }
  }
}
