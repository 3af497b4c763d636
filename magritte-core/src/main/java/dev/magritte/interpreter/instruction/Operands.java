package dev.magritte.interpreter.instruction;

import dev.magritte.common.Location;
import dev.magritte.diagnostics.Advice;
import dev.magritte.interpreter.Closure;
import dev.magritte.interpreter.FunctionCode;
import dev.magritte.interpreter.Operand;
import dev.magritte.interpreter.Place;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.CallState;
import dev.magritte.runtime.call.MissingCommand;
import dev.magritte.runtime.call.Names;
import dev.magritte.runtime.call.Provider;
import dev.magritte.runtime.scope.Name;
import dev.magritte.value.Cell;
import dev.magritte.value.Crash;
import dev.magritte.value.Environment;
import dev.magritte.value.Many;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Printer;
import dev.magritte.value.Sequences;
import dev.magritte.value.Vector;
import dev.magritte.value.Work;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The kinds of operand, apart from {@link Places}. */
public final class Operands {
  private Operands() {}

  /** A literal. */
  public record Constant(Object value) implements Operand {
    @Override
    public Object get(Proc p, Object[] slots) {
      return value;
    }
  }

  /** What an earlier instruction left. It is read once, and then let go for the collector. */
  public record Temporary(int slot, boolean mayBeMany) implements Operand {
    @Override
    public Object get(Proc p, Object[] slots) {
      Object value = slots[slot];
      slots[slot] = Many.NONE;
      return value;
    }
  }

  /**
   * A bareword at the head of a command, with no binding in the text.
   *
   * @param alone whether the command has no arguments and is no stage
   */
  public record Head(int index, Name name, boolean alone, Location at) implements Operand {
    public Head(int index, Name name, Location at) {
      this(index, name, false, at);
    }

    /** Returns a command's head as it is where the command has no arguments and is no stage. */
    public static Operand alone(Operand head) {
      if (head instanceof Delegation.InheritedHead inherited) {
        return new Delegation.InheritedHead(
            inherited.parents(), inherited.name(), alone(inherited.otherwise()));
      }
      return head instanceof Head word ? new Head(word.index, word.name, true, word.at) : head;
    }

    @Override
    public Object get(Proc p, Object[] slots) {
      Object found = find(p, CallState.NO_ROOM, Closure.in(slots));
      return found != null ? found : MissingCommand.resolve(p, name.text(), true, at);
    }

    /** Returns what the name means for code of {@code running}, as {@link Names#command} does. */
    public @Nullable Object find(Proc p, long state, Closure running) {
      Object link = running.unit().link(p.realm(), index, name.text());
      return Names.command(p, state, link, name, alone);
    }
  }

  /** {@code [ … ]}. */
  public record NewVector(Arguments elements) implements Operand {
    @Override
    public Object get(Proc p, Object[] slots) {
      if (elements.size() < 2 || !(elements.operand(0) instanceof Spread first)) {
        return Vector.of(elements.values(p, slots));
      }
      Object[] results = new Object[elements.size()];
      results[0] = first.vector().get(p, slots);
      for (int i = 1; i < results.length; i++) {
        results[i] = elements.operand(i).get(p, slots);
      }
      return extend(p, results);
    }

    /** Returns {@code [...$first rest…]}. It appends, so growing a vector this way is linear. */
    public static Vector extend(Proc p, Object[] results) {
      Object start = results[0] instanceof Vector ? results[0] : Spread.spread(results[0]);
      Vector grown = results[0] instanceof Vector own ? own : Vector.of(Many.all(start));
      for (Object value : Arguments.flatten(p, Arrays.copyOfRange(results, 1, results.length))) {
        OverLimit.checkSize(grown.size() + 1L, p.limits());
        grown = grown.append(value);
      }
      return grown;
    }
  }

  /** {@code ...vector}. */
  public record Spread(Operand vector) implements Operand {
    @Override
    public Object get(Proc p, Object[] slots) {
      return spread(vector.get(p, slots));
    }

    public static Object spread(Object vector) {
      return Many.of(Sequences.toVector(Many.one(vector, "what '...' spreads")).values());
    }

    @Override
    public boolean mayBeMany() {
      return true;
    }
  }

  /** A bareword with {@code *}. */
  public record Glob(String pattern) implements Operand {
    @Override
    public Object get(Proc p, Object[] slots) {
      return Many.of(Provider.of(p.realm()).system().glob(p, pattern));
    }

    @Override
    public boolean mayBeMany() {
      return true;
    }
  }

  /** The right side of an assignment, which must have a value for each of {@code count} names. */
  public record Counted(Arguments values, int count) implements Operand {
    @Override
    public Object get(Proc p, Object[] slots) {
      return check(values.result(p, slots));
    }

    public Object check(Object result) {
      int size = result instanceof Many many ? many.size() : 1;
      if (size != count) {
        String got = size == 0 ? "none" : size + ": " + Printer.brief(Vector.of(Many.all(result)));
        throw new Crash(
            "this assignment needs %d value%s, but got %s%s; to keep any number in a vector, write [( … )]"
                .formatted(
                    count,
                    count == 1 ? "" : "s",
                    got,
                    count == 1 ? Advice.onWords(Many.all(result)) : ""));
      }
      return result;
    }

    @Override
    public boolean mayBeMany() {
      return count != 1;
    }
  }

  /** {@code $"…"}. Several values in one pair of braces are set apart by spaces. */
  public record Interpolation(List<Arguments> parts) implements Operand {
    @Override
    public Object get(Proc p, Object[] slots) {
      Object[] results = new Object[parts.size()];
      for (int i = 0; i < results.length; i++) {
        results[i] = parts.get(i).result(p, slots);
      }
      return join(p, results);
    }

    public static Object join(Proc p, Object[] results) {
      StringBuilder text = new StringBuilder();
      for (Object result : results) {
        if (result instanceof Many many) {
          Object[] values = Many.all(many);
          for (int i = 0; i < values.length; i++) {
            append(p, i == 0 ? text : text.append(' '), values[i]);
          }
        } else {
          append(p, text, result);
        }
      }
      return text.toString();
    }

    private static void append(Proc p, StringBuilder text, Object value) {
      String printed = value instanceof String own ? own : Printer.print(value, p.limits());
      OverLimit.checkLength((long) text.length() + printed.length(), p.limits());
      Work.allocate(2L * printed.length());
      text.append(printed);
    }
  }

  /** A lambda, or a definition. */
  public record NewClosure(FunctionCode code, List<Place> captured) implements Operand {
    @Override
    public Object get(Proc p, Object[] slots) {
      Cell[] cells = captured.isEmpty() ? Closure.NO_CELLS : new Cell[captured.size()];
      for (int i = 0; i < cells.length; i++) {
        cells[i] = captured.get(i).cell(p, slots);
      }
      return Closure.in(slots).inner(code, cells);
    }
  }

  /** <code>{ … }</code>, once its lines have run: its keys are the variables that they bound. */
  public static final class NewEnvironment implements Operand {
    private final String[] keys;
    private final int[] keySlots;

    public NewEnvironment(String[] keys, int[] keySlots) {
      this.keys = keys;
      this.keySlots = keySlots;
    }

    /** Returns the environment whose keys have these contents. */
    public Environment make(Object[] contents) {
      return Environment.of(keys, contents);
    }

    public int[] keySlots() {
      return keySlots;
    }

    @Override
    public Object get(Proc p, Object[] slots) {
      Object[] contents = new Object[keys.length];
      for (int i = 0; i < contents.length; i++) {
        contents[i] = slots[keySlots[i]];
      }
      return make(contents);
    }
  }
}
