package dev.magritte.library.stream;

import dev.magritte.library.support.Sizes;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.stage.CallingStage;
import dev.magritte.runtime.stage.InHand;
import dev.magritte.value.Crash;
import dev.magritte.value.Equality;
import dev.magritte.value.Many;
import dev.magritte.value.Printer;
import dev.magritte.value.Vector;
import dev.magritte.value.Work;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A fold that has a command work out a key for each value. Several outputs make one vector. */
public abstract class Keyed extends CallingStage {
  protected Keyed(Object[] command) {
    super(new Callee(command, 0), Use.VALUE);
  }

  protected abstract void add(Proc p, Object key, Object value);

  @Override
  public final Object accept(Proc p, Object value, Object output) {
    add(p, keyOf(value, output), value);
    return NOTHING;
  }

  static Object keyOf(Object value, Object output) {
    if (output == Many.NONE) {
      throw new Crash(
          "the command gave no key for "
              + Printer.brief(value)
              + "; to use a test as the key, put 'bool' before it");
    }
    return output instanceof Many ? Vector.of(Many.all(output)) : output;
  }

  /** Outputs {@code [key summary]} for each distinct key, in the order first seen. */
  private abstract static class Grouping<G> extends Keyed {
    private record Group<G>(Object key, G state) {}

    private final Equality.Keys keys = new Equality.Keys();
    private final Map<Object, Group<G>> groups = new LinkedHashMap<>();

    Grouping(Object[] command) {
      super(command);
    }

    abstract G start();

    abstract void include(Proc p, G state, Object value);

    abstract Object summary(G state);

    @Override
    protected final void add(Proc p, Object key, Object value) {
      Object lookup = keys.of(key);
      Group<G> group = groups.get(lookup);
      if (group == null) {
        Sizes.checkRoom(p, groups.size());
        group = new Group<>(key, start());
        groups.put(lookup, group);
      }
      include(p, group.state(), value);
    }

    @Override
    protected final Object result(Proc p) {
      List<Object> pairs = new ArrayList<>(groups.size());
      for (Iterator<Group<G>> rest = groups.values().iterator(); rest.hasNext(); ) {
        Work.round(pairs.size());
        Group<G> group = rest.next();
        pairs.add(Vector.of(group.key(), summary(group.state())));
        // A group takes about as much room as its pair, so they need not both be kept.
        rest.remove();
      }
      return Many.of(pairs.toArray());
    }
  }

  static final class CountBy extends Grouping<long[]> {
    CountBy(Object[] command) {
      super(command);
    }

    @Override
    long[] start() {
      return new long[1];
    }

    @Override
    void include(Proc p, long[] count, Object value) {
      count[0]++;
    }

    @Override
    Object summary(long[] count) {
      return count[0];
    }
  }

  static final class GroupBy extends Grouping<List<Object>> {
    GroupBy(Object[] command) {
      super(command);
    }

    @Override
    protected int keeps() {
      return InHand.ALL;
    }

    @Override
    List<Object> start() {
      return new ArrayList<>();
    }

    @Override
    void include(Proc p, List<Object> values, Object value) {
      Sizes.add(p, values, value);
    }

    @Override
    Object summary(List<Object> values) {
      return Vector.of(Sizes.toArray(values));
    }
  }
}
