package dev.magritte.library.table;

import dev.magritte.library.support.Sizes;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.stage.Stage;
import dev.magritte.value.Crash;
import dev.magritte.value.Environment;
import dev.magritte.value.Many;
import dev.magritte.value.Printer;
import dev.magritte.value.Values;
import dev.magritte.value.Vector;
import dev.magritte.value.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A stage that outputs one row for each group of rows, in the order first seen. It keeps a state
 * for each group, and none of the rows.
 *
 * @param <S> the state
 */
abstract class Grouping<S> extends Stage {
  private record Group<S>(Vector key, S state) {}

  private final List<String> keyNames;
  private final Column[] keyColumns;
  private final Object[] key;
  private final RowKeys keys = new RowKeys();
  private final Map<Object, Group<S>> groups = new LinkedHashMap<>();
  private long rows;

  Grouping(List<String> keyNames) {
    this.keyNames = keyNames;
    keyColumns = Column.all(keyNames);
    key = new Object[keyColumns.length];
  }

  abstract S start();

  /** Takes a row of the group, and the row's number in the whole input. */
  abstract void include(Proc p, S state, Object row, long number);

  /** Returns the names of the columns after the keys, once all the rows are in. */
  abstract List<String> finish();

  /** Returns a group's value in one of those columns. */
  abstract Object cell(Proc p, S state, int index, String name);

  @Override
  public final Object accept(Proc p, Object given) {
    Object row = given instanceof Environment ? given : Values.read(given);
    for (int i = 0; i < key.length; i++) {
      key[i] = keyColumns[i].in(row);
    }
    include(p, group(p).state, row, ++rows);
    return NOTHING;
  }

  private Group<S> group(Proc p) {
    Object lookup = keys.of(key);
    Group<S> group = groups.get(lookup);
    if (group == null) {
      Sizes.checkRoom(p, groups.size());
      group = new Group<>(Vector.of(key.clone()), start());
      groups.put(lookup, group);
    }
    return group;
  }

  final void checkIsNoKey(String column) {
    if (keyNames.contains(column)) {
      throw new Crash("two columns would be named " + Printer.brief(column));
    }
  }

  @Override
  protected final Object result(Proc p) {
    for (Column column : keyColumns) {
      column.checkWasFound();
    }
    List<String> all = new ArrayList<>(keyNames);
    all.addAll(finish());
    Sizes.checkRoom(p, all.size() - 1);
    String[] names = all.toArray(new String[0]);
    if (key.length == 0 && names.length > 0) {
      // The whole input is a group, even if it is empty.
      group(p);
    }
    List<Object> made = new ArrayList<>(groups.size());
    for (Iterator<Group<S>> rest = groups.values().iterator(); rest.hasNext(); rest.remove()) {
      Group<S> group = rest.next();
      Object[] cells = Arrays.copyOf(group.key.values(), names.length);
      for (int i = key.length; i < cells.length; i++) {
        Work.round((long) made.size() * cells.length + i, Long.BYTES);
        cells[i] = cell(p, group.state, i - key.length, names[i]);
      }
      made.add(Environment.of(names, cells).markParsed());
    }
    return Many.of(made.toArray());
  }
}
