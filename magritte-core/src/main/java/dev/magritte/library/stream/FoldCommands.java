package dev.magritte.library.stream;

import static dev.magritte.runtime.call.Command.ANY;

import dev.magritte.library.data.Unboxed;
import dev.magritte.library.support.NumeralWarnings;
import dev.magritte.library.support.Sizes;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Primitive;
import dev.magritte.runtime.call.Usage;
import dev.magritte.runtime.call.Warn;
import dev.magritte.runtime.stage.Stage;
import dev.magritte.value.Many;
import dev.magritte.value.Numbers;
import dev.magritte.value.Vector;
import dev.magritte.value.Work;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Commands that read all their input, and then output. */
public final class FoldCommands {
  private FoldCommands() {}

  public static @Nullable Object find(String name) {
    return switch (name) {
      case "count" -> Primitive.variadic(name, 0, 0, (p, args) -> new Count());
      case "sum" -> Primitive.variadic(name, 0, 0, (p, args) -> new Sum());
      case "reduce" ->
          Primitive.of(Usage.ofCaller(name, 1), (p, args) -> new Reduce(name, args, false));
      case "collect" -> gathering(name, (p, values) -> Vector.of(Sizes.toArray(values)));
      case "min" -> extreme(name, -1).withDirect(Unboxed.MIN);
      case "max" -> extreme(name, 1).withDirect(Unboxed.MAX);
      case "reverse" -> gathering(name, FoldCommands::reverse);
      case "count-by" ->
          Primitive.of(Usage.ofCaller(name, 0), (p, args) -> new Keyed.CountBy(args));
      case "group-by" ->
          Primitive.of(Usage.ofCaller(name, 0), (p, args) -> new Keyed.GroupBy(args));
      case "last" -> Primitive.variadic(name, 0, 1, (p, args) -> new Last(args));
      default -> null;
    };
  }

  private static Primitive extreme(String name, int sign) {
    return Primitive.variadic(name, 0, ANY, (p, args) -> new Extreme(sign).of(p, args));
  }

  private static Primitive gathering(String name, BiFunction<Proc, List<Object>, Object> finish) {
    return Primitive.variadic(name, 0, 0, (p, args) -> new Gather(finish));
  }

  private static Object reverse(Proc p, List<Object> values) {
    Collections.reverse(values);
    return Many.of(Sizes.toArray(values));
  }

  private static final class Count extends Stage {
    private long count;

    @Override
    public Object accept(Proc p, Object value) {
      count++;
      return NOTHING;
    }

    @Override
    public Object acceptLong(Proc p, long value) {
      return accept(p, NOTHING);
    }

    @Override
    protected Object result(Proc p) {
      return count;
    }
  }

  private static final class Extreme extends Stage {
    private final Extremum best;

    Extreme(int sign) {
      best = new Extremum(sign);
    }

    /** Returns the extreme of the arguments or, if there are none, this stage. */
    Object of(Proc p, Object[] args) {
      if (args.length == 0) {
        return this;
      }
      for (int i = 0; i < args.length; i++) {
        Work.round(i);
        accept(p, args[i]);
      }
      Object text = best.textAmongNumbers();
      return text == null
          ? winner()
          : Warn.andGive(p, "extreme", winner(), () -> NumeralWarnings.amongText(text));
    }

    @Override
    public Object accept(Proc p, Object value) {
      best.offer(value);
      return NOTHING;
    }

    @Override
    protected Object result(Proc p) {
      Object winner = winner();
      Object text = best.textAmongNumbers();
      if (text != null) {
        Warn.now(p, NumeralWarnings.amongText(text));
      }
      return winner;
    }

    private Object winner() {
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
    public Object accept(Proc p, Object value) {
      if (kept.size() >= count) {
        kept.pollFirst();
      }
      if (count > 0) {
        Sizes.add(p, kept, value);
      }
      return NOTHING;
    }

    @Override
    protected int keeps() {
      return kept.size();
    }

    @Override
    protected Object result(Proc p) {
      return kept.isEmpty() && count > 0 ? Status.FAILED : Many.of(Sizes.toArray(kept));
    }
  }
}
