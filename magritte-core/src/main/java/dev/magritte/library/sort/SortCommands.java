package dev.magritte.library.sort;

import dev.magritte.library.stream.Gather;
import dev.magritte.library.stream.Keyed;
import dev.magritte.library.support.NumeralWarnings;
import dev.magritte.library.support.Options;
import dev.magritte.library.support.Sizes;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.Primitive;
import dev.magritte.runtime.call.Usage;
import dev.magritte.runtime.stage.InHand;
import dev.magritte.runtime.stage.Stage;
import dev.magritte.value.Crash;
import dev.magritte.value.Environments;
import dev.magritte.value.Many;
import dev.magritte.value.Nil;
import dev.magritte.value.Numbers;
import dev.magritte.value.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Commands that read all their input, and output it in order. */
public final class SortCommands {
  private static final String OPTIONS = "descending nils";
  private static final Usage SORT = new Usage("sort", 0, 1).withOptions(OPTIONS);
  private static final Usage SORT_BY = Usage.ofCaller("sort-by", 0).withOptions(OPTIONS);
  private static final Usage TOP_BY = Usage.ofCaller("top-by", 1).withOptions(OPTIONS);

  private SortCommands() {}

  public static @Nullable Object find(String name) {
    return switch (name) {
      case "sort" -> Primitive.of(SORT, SortCommands::sort);
      case "sort-by" -> Primitive.of(SORT_BY, SortCommands::sortBy);
      case "top-by" -> Primitive.of(TOP_BY, SortCommands::topBy);
      default -> null;
    };
  }

  private static Stage sort(Proc p, Object[] args) {
    if (args.length == 0) {
      return sorting(Direction.ASCENDING);
    } else if (!Environments.is(args[0])) {
      throw new Crash(SORT.withoutOptions().complaint(args.length));
    }
    return sorting(Direction.of(new Options(p, SORT, args), false, null));
  }

  private static Stage sorting(Direction direction) {
    return new Gather(
        (p, values) -> {
          Object[] sorted = direction.sort(values, Sizes.toArray(values));
          NumeralWarnings.sorted(p, direction.ascending(sorted), "write sort-by number");
          return Many.of(sorted);
        });
  }

  private static Stage sortBy(Proc p, Object[] args) {
    if (!Environments.is(args[0])) {
      return new SortBy(args, Direction.ASCENDING);
    }
    Options options = new Options(p, SORT_BY, args);
    Object[] command = options.rest(1, Command.ANY, "CMD…").toArray();
    return new SortBy(command, Direction.of(options, false, null));
  }

  private static Stage topBy(Proc p, Object[] args) {
    Options options = new Options(p, TOP_BY, args);
    List<Object> rest = options.rest(2, Command.ANY, "N CMD…");
    return new TopBy(
        rest.subList(1, rest.size()).toArray(),
        Direction.of(options, true, Direction.Nils.LAST),
        Math.max(0, Numbers.count(rest.get(0))));
  }

  private static final class SortBy extends Keyed {
    private final List<Object> keys = new ArrayList<>();
    private final List<Object> values = new ArrayList<>();
    private final Direction direction;

    SortBy(Object[] command, Direction direction) {
      super(command);
      this.direction = direction;
    }

    @Override
    protected void add(Proc p, Object key, Object value) {
      Sizes.add(p, values, value);
      keys.add(key);
    }

    @Override
    protected int keeps() {
      return InHand.ALL;
    }

    @Override
    protected Object result(Proc p) {
      Object[] sortedKeys = Sizes.toArray(keys);
      Object[] sorted = direction.sort(values, sortedKeys);
      NumeralWarnings.sorted(
          p,
          direction.ascending(sortedKeys),
          "convert the key, as in sort-by (?r => number $r!qty)");
      return Many.of(sorted);
    }
  }

  /** Drops the losers whenever it holds as many again as it wants. */
  private static final class TopBy extends Keyed {
    private static final int LEAST_SPARE = 1024;

    private final List<Object> keys = new ArrayList<>();
    private final List<Object> values = new ArrayList<>();
    private final Direction direction;
    private final long count;

    TopBy(Object[] command, Direction direction, long count) {
      super(command);
      this.direction = direction;
      this.count = count;
    }

    @Override
    protected void add(Proc p, Object key, Object value) {
      long spare = values.size() - count;
      boolean isFull = values.size() >= p.limits().collectionSize();
      if (spare > 0 && (isFull || spare >= Math.max(LEAST_SPARE, count))) {
        dropLosers();
      }
      Sizes.add(p, values, value);
      if (key instanceof Vector parts) {
        Object[] read = parts.values();
        Arrays.setAll(read, i -> asField(p, read[i]));
        keys.add(Vector.of(read));
      } else {
        keys.add(asField(p, key));
      }
    }

    /** The losers are gone before a warning could tell that numbers were sorted as text. */
    private static Object asField(Proc p, Object key) {
      Number spelled = key instanceof String text ? NumeralWarnings.numberIn(p, text) : null;
      return spelled != null ? spelled : "".equals(key) ? Nil.NIL : key;
    }

    private void dropLosers() {
      Object[] sortedKeys = Sizes.toArray(keys);
      Object[] sorted = direction.sort(values, sortedKeys);
      int kept = (int) Math.min(count, sorted.length);
      keys.clear();
      values.clear();
      keys.addAll(Arrays.asList(sortedKeys).subList(0, kept));
      values.addAll(Arrays.asList(sorted).subList(0, kept));
    }

    @Override
    protected Object result(Proc p) {
      dropLosers();
      return Many.of(Sizes.toArray(values));
    }
  }
}
