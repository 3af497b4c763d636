package dev.magritte.library.data;

import dev.magritte.library.support.Options;
import dev.magritte.library.support.Rows;
import dev.magritte.library.support.Sizes;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Members;
import dev.magritte.runtime.call.Primitive;
import dev.magritte.runtime.call.Usage;
import dev.magritte.runtime.stage.Generator;
import dev.magritte.runtime.stage.Stage;
import dev.magritte.value.Crash;
import dev.magritte.value.Environment;
import dev.magritte.value.Environments;
import dev.magritte.value.Nil;
import dev.magritte.value.Printer;
import dev.magritte.value.Values;
import dev.magritte.value.Vector;
import dev.magritte.value.Vectors;
import dev.magritte.value.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Commands on the keys of one row. All but {@code remove-key} leave their subject as it was. */
public final class RowCommands {
  private static final Usage FLATTEN_KEYS =
      new Usage("flatten-keys", 1, 2).withOptions("separator");

  private RowCommands() {}

  public static @Nullable Object find(String name) {
    return switch (name) {
      case "pick" -> Primitive.binary(name, (p, keys, row) -> pick(Rows.names(keys), row));
      case "omit" -> Primitive.binary(name, (p, keys, row) -> omit(Rows.names(keys), row));
      case "rename-keys" -> Primitive.binary(name, (p, names, row) -> rename(names, row));
      case "remove-key" -> Primitive.binary(name, RowCommands::remove);
      case "field-or" ->
          Primitive.variadic(name, 3, 3, (p, args) -> fieldOr(p, args[0], args[1], args[2]));
      case "entries" -> Primitive.unary(name, (p, row) -> entries(row));
      case "from-entries" -> Primitive.variadic(name, 0, 0, (p, args) -> new FromEntries());
      case "deep-merge" -> Primitive.binary(name, NestedRows::merge);
      case "flatten-keys" -> Primitive.of(FLATTEN_KEYS, RowCommands::flatten);
      default -> null;
    };
  }

  private static Environment pick(List<String> keys, Object row) {
    Object[] values = new Object[keys.size()];
    for (int i = 0; i < values.length; i++) {
      Work.round(i);
      Object value = Environments.find(row, keys.get(i));
      if (value == null) {
        throw Rows.noKey(keys.get(i), row);
      }
      values[i] = value;
    }
    return Rows.from(row, Environment.of(keys.toArray(new String[0]), values));
  }

  /** Goes by the keys that stay, so that the getter of an omitted property never runs. */
  private static Environment omit(List<String> keys, Object row) {
    List<String> kept = new ArrayList<>(Environments.keys(row));
    Work.spendOnItems(kept.size());
    kept.removeAll(new HashSet<>(keys));
    return pick(kept, row);
  }

  private static Environment rename(Object newNames, Object row) {
    Environment names = Rows.copy(newNames);
    Environment old = Rows.copy(row);
    for (String key : names.keys()) {
      if (old.positionOf(key) < 0) {
        throw Rows.noKey(key, old);
      }
    }
    Environment renamed = Rows.from(row, new Environment());
    for (String key : old.keys()) {
      Work.round(renamed.ownSize());
      String name = Members.nameOf(Objects.requireNonNullElse(names.find(key), key));
      if (renamed.positionOf(name) >= 0) {
        throw new Crash("two keys would be named " + Printer.brief(name) + "; omit one first");
      }
      renamed.define(name, old.ownContent(renamed.ownSize()));
    }
    return renamed;
  }

  private static Status remove(Proc p, Object key, Object subject) {
    boolean had = Environments.remove(subject, ValueCommands.key(key, subject, p.limits()));
    // The map may be the one that holds the context's variables.
    p.realm().scheduler().noteHostChange();
    return had ? Status.OK : Status.FAILED;
  }

  private static Object fieldOr(Proc p, Object otherwise, Object key, Object given) {
    Object subject = Values.read(given);
    Object value =
        subject == Nil.NIL
            ? null
            : Environments.findAny(subject, ValueCommands.key(key, subject, p.limits()));
    return value == null || value == Nil.NIL ? otherwise : value;
  }

  private static Object entries(Object row) {
    Environment copy = Rows.copy(row);
    List<String> keys = copy.keys();
    boolean isData = Values.isFromOutside(row);
    return new Generator() {
      private int index;

      @Override
      public @Nullable Object next(Proc p) {
        if (index == keys.size()) {
          return null;
        }
        Object[] pair = {keys.get(index), copy.ownContent(index++)};
        return isData ? Vector.parsed(pair) : Vector.of(pair);
      }
    };
  }

  private static Object flatten(Proc p, Object[] args) {
    // A lone environment is the row, and not the options.
    Options options = new Options(p, FLATTEN_KEYS, Arrays.copyOf(args, args.length - 1));
    options.rest(0, 0, "ROW");
    String separator = Objects.requireNonNullElse(options.text("separator"), ".");
    return NestedRows.flatten(p, separator, args[args.length - 1]);
  }

  private static final class FromEntries extends Stage {
    /** Nothing tells where the text of a stream came from, so it is taken for data. */
    private final Environment row = new Environment().markParsed();

    @Override
    public Object accept(Proc p, Object entry) {
      Object pair =
          entry instanceof Map.Entry<?, ?> hosts
              ? Arrays.asList(hosts.getKey(), hosts.getValue())
              : Values.read(entry);
      if (!Vectors.is(pair) || Vectors.size(pair) != 2) {
        throw Values.expected("a vector of a key and its value", entry);
      }
      row.define(Rows.keyFor(Vectors.at(pair, 0)), Vectors.at(pair, 1));
      Sizes.checkRoom(p, row.ownSize() - 1);
      return NOTHING;
    }

    @Override
    protected Object result(Proc p) {
      return row;
    }
  }
}
