package dev.magritte.library.table;

import dev.magritte.format.json.Json;
import dev.magritte.library.support.NumeralWarnings;
import dev.magritte.library.support.Options;
import dev.magritte.library.support.Rows;
import dev.magritte.library.support.Sizes;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.Members;
import dev.magritte.runtime.call.Usage;
import dev.magritte.runtime.stage.Stage;
import dev.magritte.value.Crash;
import dev.magritte.value.Environment;
import dev.magritte.value.Environments;
import dev.magritte.value.Many;
import dev.magritte.value.Nil;
import dev.magritte.value.Printer;
import dev.magritte.value.Sequences;
import dev.magritte.value.Values;
import dev.magritte.value.Vector;
import dev.magritte.value.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** {@code join-rows}. It holds the rows of its argument, and streams those of its input. */
final class JoinRows extends Stage {
  static final Usage USAGE = new Usage("join-rows", 1, Command.ANY).withOptions("on kind prefix");

  enum Kind {
    INNER,
    LEFT
  }

  private record Held(Vector key, Environment row) {}

  private final Column[] keyColumns;
  private final boolean keepsAll;
  private final @Nullable String prefix;
  private final RowKeys keys = new RowKeys();
  private final Map<Object, List<Held>> index = new HashMap<>();

  /** The keys of the held rows, but for those that the join is on. */
  private final Set<String> added = new LinkedHashSet<>();

  JoinRows(Proc p, Object[] args) {
    Options options = new Options(p, USAGE, args);
    Object on = options.value("on");
    Environment pairs = on != null && Environments.is(on) ? Rows.copy(on) : null;
    List<String> own = pairs != null ? pairs.keys() : on == null ? List.of() : Rows.names(on);
    if (own.isEmpty()) {
      throw options.wrong("on", "a key, a vector of keys, or pairs such as { customer = id }");
    }
    List<String> theirs =
        pairs == null
            ? own
            : pairs.values().stream().map(Values::fromJava).map(Members::nameOf).toList();
    keyColumns = Column.all(own);
    keepsAll = options.choice("kind", List.of(Kind.values())) == Kind.LEFT;
    prefix = options.text("prefix");
    List<Object> rest = options.rest(0, Command.ANY, "ROWS");
    boolean isOneList = rest.size() == 1 && Json.isArray(Values.read(rest.get(0)));
    hold(p, isOneList ? Sequences.toVector(rest.get(0)) : Vector.copyOf(rest), theirs);
  }

  private void hold(Proc p, Vector rows, List<String> keyNames) {
    Column[] columns = Column.all(keyNames);
    long bytes = 0;
    for (int i = 0; i < rows.size(); i++) {
      Environment row = Rows.copy(rows.at(i));
      bytes += 200 + 8L * row.ownSize();
      Work.round(i, (int) (bytes / (i + 1)));
      added.addAll(row.keys());
      Object[] key = keyIn(columns, row);
      if (key != null) {
        index
            .computeIfAbsent(lookup(p, key), unused -> new ArrayList<>(1))
            .add(new Held(Vector.of(key), row));
      }
    }
    for (Column column : columns) {
      column.checkWasFound();
      added.remove(column.name);
    }
  }

  /** Returns null if a part is nil, which matches nothing. */
  private static Object @Nullable [] keyIn(Column[] columns, Object row) {
    Object[] key = new Object[columns.length];
    Arrays.setAll(key, i -> Values.read(columns[i].in(row)));
    return Arrays.asList(key).contains(Nil.NIL) ? null : key;
  }

  private Object lookup(Proc p, Object[] key) {
    Object[] parts = key.clone();
    for (int i = 0; i < parts.length; i++) {
      Number spelled = key[i] instanceof String text ? NumeralWarnings.numberIn(p, text) : null;
      parts[i] = spelled == null ? key[i] : spelled;
    }
    return keys.of(parts);
  }

  /** Text matches the number that it spells, but "007" and "7" are different codes. */
  private static boolean isSpelledAlike(Object[] key, Vector other) {
    for (int i = 0; i < key.length; i++) {
      if (key[i] instanceof String text
          && other.at(i) instanceof String theirs
          && !text.equals(theirs)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public Object accept(Proc p, Object given) {
    Object row = Values.read(given);
    Object[] key = keyIn(keyColumns, row);
    List<Held> candidates = key == null ? null : index.get(lookup(p, key));
    List<Object> joined = new ArrayList<>(1);
    for (int i = 0; key != null && candidates != null && i < candidates.size(); i++) {
      Work.round(i, 64 + 8 * added.size());
      if (isSpelledAlike(key, candidates.get(i).key)) {
        joined.add(joined(p, row, candidates.get(i).row));
      }
    }
    if (joined.isEmpty()) {
      return keepsAll ? joined(p, row, new Environment()) : NOTHING;
    }
    return Many.of(joined.toArray());
  }

  private Environment joined(Proc p, Object row, Environment match) {
    Environment joined = Rows.from(match, Rows.copy(row));
    Sizes.checkRoom(p, joined.ownSize() + added.size() - 1);
    Work.spendOnItems(added.size());
    for (String name : added) {
      String key = prefix != null && joined.positionOf(name) >= 0 ? prefix + name : name;
      if (joined.positionOf(key) >= 0) {
        throw new Crash(
            "both rows have the key "
                + Printer.brief(key)
                + "; { prefix = other- } keeps the two apart, and 'omit' drops one");
      }
      joined.define(key, Objects.requireNonNullElse(match.find(name), Nil.NIL));
    }
    return joined;
  }

  @Override
  protected boolean skips() {
    return true;
  }

  @Override
  protected Object result(Proc p) {
    for (Column column : keyColumns) {
      column.checkWasFound();
    }
    return Status.OK;
  }
}
