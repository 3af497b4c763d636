package dev.magritte.formula;

import dev.magritte.common.Location;
import dev.magritte.common.MagritteException;
import dev.magritte.runtime.Variables;
import dev.magritte.value.Cell;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A formula's assignments, latest first. They wait until it is sure not to be dropped. */
public record Assigned(String name, Object value, Location at, @Nullable Assigned earlier) {
  static @Nullable Object find(@Nullable Assigned latest, String name) {
    for (Assigned each = latest; each != null; each = each.earlier) {
      if (each.name.equals(name)) {
        return each.value;
      }
    }
    return null;
  }

  /** Tells whether a host's map that ignores case could take a name for another, assigned one. */
  static boolean inOtherCase(@Nullable Assigned latest, String name) {
    for (Assigned each = latest; each != null; each = each.earlier) {
      if (each.name.equalsIgnoreCase(name) && !each.name.equals(name)) {
        return true;
      }
    }
    return false;
  }

  /** Makes the variables, in the order of the script. */
  public void defineIn(Variables variables) {
    if (earlier != null) {
      earlier.defineIn(variables);
    }
    try {
      variables.define(name, new Cell(value));
    } catch (RuntimeException | AssertionError | LinkageError thrownByTheHostsMap) {
      throw new MagritteException(
          MagritteException.Kind.CRASH,
          "unexpected " + thrownByTheHostsMap,
          at,
          List.of(),
          thrownByTheHostsMap);
    }
  }
}
