package dev.magritte.interpreter.instruction;

import dev.magritte.interpreter.Operand;
import dev.magritte.interpreter.Place;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Callee;
import dev.magritte.value.Cell;
import dev.magritte.value.Environment;
import dev.magritte.value.Environments;
import dev.magritte.value.Many;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The operands for {@code +parent}. Braces keep their parents so far in a hidden variable, as an
 * environment with no keys of its own, and methods capture that like any other variable.
 */
public final class Delegation {
  private static final String HIDDEN = "\0parents ";

  private Delegation() {}

  /** Returns the hidden variable's name for braces that lie in {@code level} delegating others. */
  public static String variable(int level) {
    return HIDDEN + level;
  }

  public static boolean isVariable(String name) {
    return name.startsWith(HIDDEN);
  }

  /** The parents so far, and one more. */
  public record Parents(@Nullable Operand earlier, Operand parent) implements Operand {
    @Override
    public Object get(Proc p, Object[] slots) {
      Object before = earlier == null ? null : earlier.get(p, slots);
      return of(before, parent.get(p, slots));
    }

    public static Object of(@Nullable Object earlier, Object parent) {
      Environment parents = new Environment();
      if (earlier != null) {
        adopt(parents, earlier);
      }
      parents.addParent(Many.one(parent, "what stands after '+'"));
      return parents;
    }
  }

  /** <code>{ … }</code> that has parents. */
  public record Child(Operand own, Operand parents) implements Operand {
    @Override
    public Object get(Proc p, Object[] slots) {
      return adopt(own.get(p, slots), parents.get(p, slots));
    }
  }

  /** {@code %name} with no binding in the text. The innermost braces' parents come first. */
  public record Inherited(List<Place> parents, String name, Place otherwise) implements Place {
    @Override
    public Object get(Proc p, Object[] slots) {
      return cell(p, slots).get();
    }

    @Override
    public Cell cell(Proc p, Object[] slots) {
      for (Place level : parents) {
        Cell cell = Environments.cell(level.get(p, slots), name);
        if (cell != null) {
          return cell;
        }
      }
      return otherwise.cell(p, slots);
    }
  }

  /**
   * A command's name with no binding in the text. Data such as {@code size = 3} hides no command.
   */
  public record InheritedHead(List<Place> parents, String name, Operand otherwise)
      implements Operand {
    @Override
    public Object get(Proc p, Object[] slots) {
      for (Place level : parents) {
        Object value = findIn(p, level.get(p, slots));
        if (value != null) {
          return value;
        }
      }
      return otherwise.get(p, slots);
    }

    /** Returns the command that one level of parents has under the name, or null. */
    public @Nullable Object findIn(Proc p, Object level) {
      Object value = Environments.find(level, name);
      return value != null && Callee.isCallable(p.realm(), value) ? value : null;
    }
  }

  /** Gives an environment the parents of another, and returns it. */
  public static Object adopt(Object child, Object parents) {
    for (Object parent : ((Environment) parents).parents()) {
      ((Environment) child).addParent(parent);
    }
    return child;
  }
}
