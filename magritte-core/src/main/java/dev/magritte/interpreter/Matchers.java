package dev.magritte.interpreter;

import dev.magritte.runtime.Proc;
import dev.magritte.value.Environments;
import dev.magritte.value.Equality;
import dev.magritte.value.Vector;
import dev.magritte.value.Vectors;
import java.util.Arrays;
import java.util.List;

/** The kinds of pattern. */
public final class Matchers {
  private Matchers() {}

  /** {@code ?name}. */
  public record Bind(int slot) implements Matcher {
    @Override
    public boolean matches(Proc p, Object[] slots, Object value) {
      slots[slot] = value;
      return true;
    }
  }

  /** {@code _}. */
  public record Anything() implements Matcher {
    @Override
    public boolean matches(Proc p, Object[] slots, Object value) {
      return true;
    }
  }

  /** A literal, {@code $x} or {@code %x}. */
  public record Equal(Operand expected) implements Matcher {
    @Override
    public boolean matches(Proc p, Object[] slots, Object value) {
      return Equality.equal(expected.get(p, slots), value);
    }
  }

  /** A vector, or a call's arguments. {@code restSlot} is -1 if there is no rest. */
  public record Sequence(List<Matcher> elements, int restSlot) implements Matcher {
    public boolean fits(int size) {
      return restSlot < 0 ? size == elements.size() : size >= elements.size();
    }

    @Override
    public boolean matches(Proc p, Object[] slots, Object value) {
      if (!Vectors.is(value) || !fits(Vectors.size(value))) {
        return false;
      }
      for (int i = 0; i < elements.size(); i++) {
        if (!elements.get(i).matches(p, slots, Vectors.at(value, i))) {
          return false;
        }
      }
      if (restSlot >= 0) {
        slots[restSlot] = rest(value);
      }
      return true;
    }

    /** Returns what follows the elements in a vector that fits. */
    public Vector rest(Object vector) {
      Vector whole = Vectors.of(vector);
      return whole.slice(elements.size(), whole.size());
    }

    public Vector restOfArguments(Object[] args) {
      return Vector.of(Arrays.copyOfRange(args, elements.size(), args.length));
    }

    boolean matchesAll(Proc p, Object[] slots, Object[] args) {
      if (!fits(args.length)) {
        return false;
      }
      for (int i = 0; i < elements.size(); i++) {
        if (!elements.get(i).matches(p, slots, args[i])) {
          return false;
        }
      }
      if (restSlot >= 0) {
        slots[restSlot] = restOfArguments(args);
      }
      return true;
    }
  }

  /** An environment, a record or a bean that has at least these keys. */
  public record Fields(List<String> keys, List<Matcher> values) implements Matcher {
    @Override
    public boolean matches(Proc p, Object[] slots, Object value) {
      Object fields = Environments.fieldsOf(value);
      if (fields == null) {
        return false;
      }
      for (int i = 0; i < keys.size(); i++) {
        Object field = Environments.find(fields, keys.get(i));
        if (field == null || !values.get(i).matches(p, slots, field)) {
          return false;
        }
      }
      return true;
    }
  }
}
