package dev.magritte.library.parallel;

import dev.magritte.interpreter.Closure;
import dev.magritte.interpreter.Unit;
import dev.magritte.runtime.call.Command;
import dev.magritte.value.Cell;
import dev.magritte.value.Nil;
import dev.magritte.value.WorkerMark;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes the frozen copies that workers share, on the owner's thread. Their functions are never
 * called: a variable that holds any is {@linkplain #holdsFunctions marked}, and a worker copies it.
 */
final class Freezing extends Copying {
  private enum Mark implements Cell.Link {
    HOLDS_FUNCTIONS;

    @Override
    public void write(Object value) {}
  }

  /** Reads a variable that lives outside the realm, such as a file of a {@code dir-object}. */
  private record Live(Cell original) implements Cell.Link {
    @Override
    public Object read(Object held) {
      return new Freezing(null, function -> {}).freeze(original.get()).get();
    }

    @Override
    public void write(Object value) {}

    @Override
    public boolean servesAnyThread() {
      return true;
    }
  }

  private final Consumer<Closure> functions;

  /** Variables are filled one by one, so that it is known which of them hold functions. */
  private final ArrayDeque<Runnable> variables = new ArrayDeque<>(0);

  private final List<Object> inVariable = new ArrayList<>(1);
  private final Set<Object> withFunctions = Collections.newSetFromMap(new IdentityHashMap<>(0));
  private boolean hasMetFunction;

  /** Takes what is to hear of each script function that it copies. */
  Freezing(@Nullable WorkerMark from, Consumer<Closure> functions) {
    super(from, WorkerMark.FROZEN);
    this.functions = functions;
  }

  static boolean holdsFunctions(Cell frozen) {
    return frozen.link() == Mark.HOLDS_FUNCTIONS;
  }

  /** Returns a frozen variable with a frozen copy of a value. */
  Cell freeze(Object value) {
    Cell frozen = new Cell(Nil.NIL);
    put(frozen, value);
    while (!variables.isEmpty()) {
      variables.remove().run();
    }
    return frozen;
  }

  private void put(Cell frozen, Object value) {
    hasMetFunction = false;
    frozen.set(copy(value));
    if (hasMetFunction) {
      frozen.link(Mark.HOLDS_FUNCTIONS);
      withFunctions.addAll(inVariable);
    }
    inVariable.clear();
    frozen.freeze();
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Another context's function is not copied.
  void meet(Object original, Object copy, boolean isNew) {
    hasMetFunction |= original instanceof Command || (!isNew && withFunctions.contains(copy));
    if (isNew) {
      inVariable.add(copy);
      if (copy != original
          && original instanceof Closure function
          && !function.code().isLibrary()) {
        functions.accept(function);
      }
    }
  }

  @Override
  Cell captured(Cell variable) {
    return variable.servesAnyThread()
        ? live(variable)
        : variable(variable, copy -> variables.add(() -> put(copy, variable.get())));
  }

  /** A variable that cannot change need not be one. */
  @Override
  Object field(Object content) {
    return content instanceof Cell cell && cell.servesAnyThread()
        ? live(cell)
        : start(Cell.valueOf(content));
  }

  private static Cell live(Cell original) {
    Cell cell = new Cell(Nil.NIL);
    cell.link(new Live(original));
    cell.freeze();
    return cell;
  }

  @Override
  Unit unit(Unit unit) {
    return unit;
  }
}
