package dev.magritte.interpreter.instruction;

import dev.magritte.common.Location;
import dev.magritte.diagnostics.Advice;
import dev.magritte.interpreter.Closure;
import dev.magritte.interpreter.Place;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.CallState;
import dev.magritte.runtime.call.Names;
import dev.magritte.runtime.scope.Name;
import dev.magritte.runtime.scope.Variables;
import dev.magritte.value.Cell;
import dev.magritte.value.Crash;
import org.jspecify.annotations.Nullable;

/** The kinds of variable. */
public final class Places {
  private Places() {}

  /** One of the running call's own. */
  public record Local(int slot) implements Place {
    @Override
    public Object get(Proc p, Object[] slots) {
      return Cell.valueOf(slots[slot]);
    }

    @Override
    public Cell cell(Proc p, Object[] slots) {
      return Cell.share(slots, slot);
    }
  }

  /** One that the running closure captured. */
  public record Captured(int index) implements Place {
    @Override
    public Object get(Proc p, Object[] slots) {
      return cell(p, slots).get();
    }

    @Override
    public Cell cell(Proc p, Object[] slots) {
      return Closure.in(slots).cell(index);
    }
  }

  /** {@code %name} with no binding in the text: the context's, the host's or the library's. */
  public record Global(String name, Location at) implements Place {
    @Override
    public Object get(Proc p, Object[] slots) {
      return found(p, Names.global(p.realm(), Closure.in(slots).unit().file(), name), name, at);
    }

    @Override
    public Cell cell(Proc p, Object[] slots) {
      return found(p, Names.globalCell(p.realm(), Closure.in(slots).unit().file(), name), name, at);
    }
  }

  /** {@code $name} that is not one of the running call's own. */
  public record Dynamic(Name name, Location at) implements Place {
    @Override
    public Object get(Proc p, Object[] slots) {
      return found(p, find(p, CallState.NO_ROOM, Closure.in(slots)), name.text(), at);
    }

    /** Returns the variable's value for code of {@code running}, as {@link Names#dynamic} does. */
    public @Nullable Object find(Proc p, long state, Closure running) {
      // The running call may have no frame to show what it captured.
      Cell captured = running.captured(name.text());
      return captured != null
          ? captured.get()
          : Names.dynamic(p, state, running.unit().file(), name);
    }

    @Override
    public Cell cell(Proc p, Object[] slots) {
      Variables file = Closure.in(slots).unit().file();
      return found(p, Names.dynamicCell(p, CallState.NO_ROOM, file, name), name.text(), at);
    }
  }

  static <T> T found(Proc p, @Nullable T variable, String name, Location at) {
    if (variable == null) {
      String suggestion = Names.suggestion(p, name);
      String advice =
          at.text().startsWith("%")
              ? Advice.onLexicalVariable(name, suggestion)
              : Advice.onVariable(name, suggestion);
      throw new Crash("no variable named '" + name + "'" + advice, at, null);
    }
    return variable;
  }
}
