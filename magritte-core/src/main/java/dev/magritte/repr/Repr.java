package dev.magritte.repr;

import dev.magritte.common.Limits;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.call.Command;
import dev.magritte.value.Environments;
import dev.magritte.value.Nil;
import dev.magritte.value.Vectors;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes a value as text: data for {@link DataReader}, or source if it holds a function. */
public final class Repr {
  /** A vector or an environment whose closing bracket is still to be written. */
  private static final class Open {
    final Object container;
    final @Nullable List<String> keys;
    int next;

    Open(Object container) {
      this.container = container;
      this.keys = Vectors.is(container) ? null : Environments.keys(container);
    }
  }

  private final Text text;
  private final ArrayDeque<Open> open = new ArrayDeque<>();
  private final Set<Object> inside = Collections.newSetFromMap(new IdentityHashMap<>());

  private Repr(Limits limits) {
    text = new Text(limits);
  }

  /** Takes the library, whose commands travel by name. */
  public static String of(Object value, Realm realm, Function<String, @Nullable Object> library) {
    Repr repr = new Repr(realm.limits());
    for (Object next = value; next != null; next = repr.advance()) {
      if (next instanceof Command) {
        return SourceWriter.write(new Graph(value, realm, library), realm.limits());
      }
      repr.begin(next);
    }
    return repr.text.toString();
  }

  private void begin(Object value) {
    if (Text.isAtom(value)) {
      text.atom(value);
    } else if (!Vectors.is(value) && !Environments.is(value)) {
      throw Text.cannotTravel(value, "");
    } else if (inside.add(value)) {
      open.push(new Open(value));
      text.add(Vectors.is(value) ? "[" : "{");
    } else {
      throw Graph.cycle(value);
    }
  }

  /** Writes what comes before the next value and returns that, or null at the end. */
  private @Nullable Object advance() {
    for (Open top = open.peek(); top != null; top = open.peek()) {
      List<String> keys = top.keys;
      int index = top.next++;
      if (keys == null && index < Vectors.size(top.container)) {
        text.add(index == 0 ? "" : " ");
        return Vectors.at(top.container, index);
      } else if (keys != null && index < keys.size()) {
        text.add(index == 0 ? " " : "; ").atom(keys.get(index)).add(" = ");
        return Objects.requireNonNullElse(
            Environments.find(top.container, keys.get(index)), Nil.NIL);
      }
      text.add(keys == null ? "]" : keys.isEmpty() ? "}" : " }");
      inside.remove(open.pop().container);
    }
    return null;
  }
}
