package dev.magritte.interpreter;

import dev.magritte.common.Location;
import dev.magritte.runtime.Caller;
import dev.magritte.runtime.Many;
import dev.magritte.runtime.Names;
import dev.magritte.runtime.PlacedCrash;
import dev.magritte.runtime.Proc;
import dev.magritte.value.Cell;
import dev.magritte.value.Crash;
import dev.magritte.value.Environment;
import dev.magritte.value.Environments;
import dev.magritte.value.Numbers;
import dev.magritte.value.Numerals;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Printer;
import dev.magritte.value.Vector;
import dev.magritte.value.Vectors;

/** {@code source!key}, on environments, vectors and the host's objects. */
public final class Members {
  private Members() {}

  /** As an argument. */
  public record Read(Operand source, Operand key, Location at) implements Operand {
    @Override
    public Object get(Proc p, Object[] slots) {
      return read(p, source.get(p, slots), key.get(p, slots));
    }

    public Object read(Proc p, Object sourceResult, Object keyResult) {
      return Members.read(p, sourceResult, keyResult, at);
    }
  }

  /** At the head of a command. */
  public record Method(Operand source, Operand key, Location at) implements Operand {
    @Override
    public Object get(Proc p, Object[] slots) {
      return find(p, source.get(p, slots), key.get(p, slots));
    }

    public Object find(Proc p, Object sourceResult, Object keyResult) {
      Object object = sourceOf(sourceResult);
      String name = keyOf(keyResult);
      if (object instanceof Environment environment) {
        Object value = environment.find(name);
        return value != null ? value : missing(object, name, at);
      }
      if (Vectors.is(object) && (keyResult instanceof Number || Numerals.spellsNumber(name))) {
        return element(object, Numbers.of(keyResult, p.limits()), at);
      }
      Object entry = Environments.is(object) ? Environments.find(object, name) : null;
      return entry != null ? entry : p.realm().host().javaObjects().method(p, object, name);
    }
  }

  /** On the left of an assignment. */
  public record Write(Operand source, Operand key, Operand value) implements Instruction {
    @Override
    public boolean run(Proc p, CodeFrame frame) {
      Object assigned = value.get(p, frame.slots);
      Object object = sourceOf(source.get(p, frame.slots));
      String name = keyOf(key.get(p, frame.slots));
      if (object instanceof Vector) {
        throw new Crash(
            "a vector cannot be changed; make a new one with append, slice or [...$v x]");
      } else if (!Environments.is(object)) {
        p.realm().host().javaObjects().set(p, object, name, assigned);
        return true;
      }
      Cell variable = object instanceof Environment own ? own.cell(name) : null;
      if (variable != null) {
        return Watchers.assign(p, variable, assigned);
      }
      Environments.set(object, name, assigned);
      // The map may be the one that holds the context's variables.
      p.realm().scheduler().noteHostChange();
      if (object instanceof Environment grown && grown.ownSize() > p.limits().collectionSize()) {
        throw new OverLimit("collection size", p.limits().collectionSize());
      }
      return true;
    }
  }

  /** Returns {@code source!key}, as an argument. */
  public static Object read(Caller p, Object sourceResult, Object keyResult, Location at) {
    Object object = sourceOf(sourceResult);
    String name = keyOf(keyResult);
    if (Environments.is(object)) {
      Object value = Environments.find(object, name);
      return value != null ? value : missing(object, name, at);
    }
    if (Vectors.is(object) && (keyResult instanceof Number || Numerals.spellsNumber(name))) {
      return element(object, Numbers.of(keyResult, p.limits()), at);
    }
    return p.member(object, name);
  }

  private static Object sourceOf(Object result) {
    return Many.one(result, "what stands before '!'");
  }

  private static String keyOf(Object result) {
    Object key = Many.one(result, "a key");
    if (key instanceof String name) {
      return name;
    }
    if (key instanceof Number) {
      return Printer.brief(key);
    }
    throw new Crash("a key must be a string or a number, not " + Printer.brief(key));
  }

  private static Object element(Object vector, Number index, Location at) {
    int size = Vectors.size(vector);
    long position = Numbers.count(index);
    if (position < -size || position >= size) {
      throw new PlacedCrash("no index " + index + " in a vector of " + size, at);
    }
    return Vectors.at(vector, (int) (position < 0 ? position + size : position));
  }

  private static Object missing(Object environment, String name, Location at) {
    String hint = Names.suggestion(name, Environments.keys(environment));
    throw new PlacedCrash("no key '" + name + "' in " + Printer.brief(environment) + hint, at);
  }
}
