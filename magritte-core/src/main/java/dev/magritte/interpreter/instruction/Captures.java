package dev.magritte.interpreter.instruction;

import dev.magritte.interpreter.Closure;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.call.Names;
import dev.magritte.value.Cell;
import dev.magritte.value.Environments;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lists and replaces the variables that a script's function depends on. */
public final class Captures {
  private Captures() {}

  /**
   * Returns what a function captured, and the variables that its other commands' names stand for
   * now, in its parents or at its top level. The host's and the library's names are left out.
   */
  public static Map<String, Cell> of(Closure closure, Realm realm) {
    Map<String, Cell> variables = new LinkedHashMap<>();
    List<String> names = closure.code().captures();
    for (int i = 0; i < names.size(); i++) {
      if (!Delegation.isVariable(names.get(i))) {
        variables.put(names.get(i), closure.cell(i));
      }
    }
    for (String name : Objects.requireNonNull(closure.code().origin()).freeNames()) {
      Cell cell = variables.containsKey(name) ? null : free(closure, realm, name);
      if (cell != null) {
        variables.put(name, cell);
      }
    }
    return variables;
  }

  /** Returns a copy of a function that has these variables in place of its own of their names. */
  public static Closure replace(Closure closure, Map<String, Cell> variables) {
    List<String> names = closure.code().captures();
    Cell[] cells = new Cell[names.size()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = variables.getOrDefault(names.get(i), closure.cell(i));
    }
    return closure.inner(closure.code(), cells);
  }

  private static @Nullable Cell free(Closure closure, Realm realm, String name) {
    List<@Nullable Cell> candidates = new ArrayList<>();
    candidates.add(Names.topLevelCell(realm, closure.unit().file(), name));
    for (int level = 0; ; level++) {
      Cell parents = closure.captured(Delegation.variable(level));
      if (parents == null) {
        break;
      }
      candidates.add(0, Environments.cell(parents.get(), name));
    }
    for (Cell cell : candidates) {
      if (cell != null
          && (Callee.isCallable(realm, cell.get()) || Names.provided(realm, name) == null)) {
        return cell;
      }
    }
    return null;
  }
}
