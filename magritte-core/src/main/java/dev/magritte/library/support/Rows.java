package dev.magritte.library.support;

import dev.magritte.format.json.Json;
import dev.magritte.runtime.call.Members;
import dev.magritte.value.Crash;
import dev.magritte.value.Environment;
import dev.magritte.value.Environments;
import dev.magritte.value.Nil;
import dev.magritte.value.Printer;
import dev.magritte.value.Sequences;
import dev.magritte.value.Values;
import dev.magritte.value.Vector;
import dev.magritte.value.Vectors;
import dev.magritte.value.Work;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads an environment, or a host's map, record or bean, as one row of data. */
public final class Rows {
  private Rows() {}

  /** Tells whether a value has named fields, and is no list, date or other single thing. */
  public static boolean is(Object value) {
    return value instanceof Environment
        || (!(value instanceof String) && Json.isContainer(value) && !Json.isArray(value));
  }

  /** Returns a new environment with a row's keys and values. */
  public static Environment copy(Object row) {
    String[] keys;
    Object[] values;
    if (row instanceof Environment own) {
      keys = own.keys().toArray(new String[0]);
      values = new Object[keys.length];
      for (int i = 0; i < keys.length; i++) {
        Work.round(i);
        values[i] = Objects.requireNonNull(own.find(keys[i], i));
      }
    } else {
      Map<String, @Nullable Object> fields = Environments.view(row);
      keys = fields.keySet().toArray(new String[0]);
      values = fields.values().stream().map(Values::fromJava).toArray();
    }
    Work.allocate(8L * keys.length);
    return from(row, Environment.of(keys, values));
  }

  /** Returns {@code made}, whose text is no more a command than that of the row it comes from. */
  public static Environment from(Object row, Environment made) {
    return Values.isFromOutside(row) ? made.markParsed() : made;
  }

  /** Returns the keys that an argument names: one, or a sequence of them. */
  public static List<String> names(Object given) {
    Object[] keys =
        Sequences.elementsOf(given) == null
            ? new Object[] {given}
            : Sequences.toVector(given).values();
    Set<String> names = new LinkedHashSet<>();
    for (Object key : keys) {
      Work.round(names.size());
      names.add(Members.nameOf(key));
    }
    return List.copyOf(names);
  }

  /** Returns the key that a value of the data becomes, which may also be a boolean or nil. */
  public static String keyFor(Object value) {
    return value instanceof Boolean || value == Nil.NIL
        ? Printer.display(value)
        : Members.nameOf(value);
  }

  public static Crash noKey(Object key, Object row) {
    Vector keys = Vectors.of(Environments.keysToShow(row));
    return new Crash("no key " + Printer.brief(key) + "; the keys are " + Printer.brief(keys));
  }
}
