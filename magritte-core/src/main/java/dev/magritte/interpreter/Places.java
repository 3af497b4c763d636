package dev.magritte.interpreter;

import dev.magritte.common.Location;
import dev.magritte.runtime.Advice;
import dev.magritte.runtime.Names;
import dev.magritte.runtime.PlacedCrash;
import dev.magritte.runtime.Proc;
import dev.magritte.value.Cell;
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
      return found(p, Names.global(p, Closure.in(slots).unit().file(), name), name, at);
    }

    @Override
    public Cell cell(Proc p, Object[] slots) {
      return found(p, Names.globalCell(p.realm(), Closure.in(slots).unit().file(), name), name, at);
    }
  }

  /** {@code $name} that is not one of the running call's own. */
  public record Dynamic(String name, Location at) implements Place {
    @Override
    public Object get(Proc p, Object[] slots) {
      return found(p, find(p, Closure.in(slots)), name, at);
    }

    /** Returns the variable's value for code of {@code running}, or null if it is unbound. */
    public @Nullable Object find(Proc p, Closure running) {
      // While patterns are matched, the call has no frame yet to show what it captured.
      Cell captured = running.captured(name);
      return captured != null ? captured.get() : Names.dynamic(p, running.unit().file(), name);
    }

    @Override
    public Cell cell(Proc p, Object[] slots) {
      return found(p, Names.dynamicCell(p, Closure.in(slots).unit().file(), name), name, at);
    }
  }

  static <T> T found(Proc p, @Nullable T variable, String name, Location at) {
    if (variable == null) {
      String advice =
          at.text().startsWith("%")
              ? Advice.onLexicalVariable(p, name)
              : Advice.onVariable(p, name);
      throw new PlacedCrash("no variable named '" + name + "'" + advice, at);
    }
    return variable;
  }
}
