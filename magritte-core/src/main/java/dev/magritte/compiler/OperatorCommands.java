package dev.magritte.compiler;

import dev.magritte.common.Location;
import dev.magritte.library.data.DirectComparison;
import dev.magritte.library.data.Unboxed;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.CallState;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.Members;
import dev.magritte.runtime.call.Primitive;
import dev.magritte.runtime.call.Provider;
import dev.magritte.value.Crash;
import dev.magritte.value.Environments;
import dev.magritte.value.Equality;
import dev.magritte.value.Nil;
import dev.magritte.value.Numbers;
import dev.magritte.value.Numerals;
import dev.magritte.value.Printer;
import dev.magritte.value.Sequences;
import dev.magritte.value.Values;
import dev.magritte.value.Vector;
import dev.magritte.value.Work;
import java.util.Arrays;
import java.util.Set;

/**
 * What expressions need besides the library's commands. No script can name these. Each is made when
 * an expression needs it, since a lambda's first use costs start-up time.
 */
final class OperatorCommands {
  /** What a command in parentheses outputs last, to show its status. Success may go unsaid. */
  enum Ending {
    HELD,
    FAILED
  }

  private OperatorCommands() {}

  static Primitive equal() {
    return Primitive.binary("==", (p, a, x) -> Status.of(areEqual(p, x, a)))
        .withDirect(new DirectComparison(Unboxed.EQ));
  }

  static Primitive unequal() {
    return Primitive.binary("!=", (p, a, x) -> Status.of(!areEqual(p, x, a)))
        .withDirect(new DirectComparison(Unboxed.NE));
  }

  /** Is the library's {@code contains}, which also finds a number by its text and the reverse. */
  static Primitive in(Command contains) {
    return Primitive.binary("in", (p, part, whole) -> isIn(p, Values.read(part), whole, contains));
  }

  /** Gives a boolean as a status, for the operator that {@code user} names. */
  static Primitive truth(String user) {
    return Primitive.unary(
        user,
        (p, value) -> {
          if (Values.read(value) instanceof Boolean truth) {
            return Status.of(truth);
          }
          throw Values.expected("a boolean for '" + user + "'", value);
        });
  }

  /** Gives a boolean as a status, and outputs anything else. */
  static Primitive asLine() {
    return Primitive.unary(
        "$[]", (p, value) -> asData(value) instanceof Boolean truth ? Status.of(truth) : value);
  }

  static Primitive isPresent() {
    return Primitive.unary("??", (p, value) -> Status.of(asData(value) != Nil.NIL));
  }

  /** Reads an object whose type the host has taught, and leaves a method as it is. */
  private static Object asData(Object value) {
    return Values.isHostObject(value) ? Values.read(value) : value;
  }

  static Primitive isFunction() {
    return Primitive.unary("()", (p, value) -> Status.of(value instanceof Command));
  }

  /** Is {@code source!key}, which gives nil for a source that is nil or lacks the key or index. */
  static Primitive memberOrNil() {
    return Primitive.binary(
        "??",
        (p, source, key) -> {
          boolean isAbsent =
              source == Nil.NIL
                  || (Values.isHostObject(source)
                      && Provider.of(p.realm())
                          .javaObjects()
                          .lacks(p, source, Members.nameOf(key)));
          Object value = isAbsent ? null : Members.find(p, source, key, false);
          return value == null ? Nil.NIL : value;
        });
  }

  /** Is {@code source!key}, which also gives a method of a map that lacks the key. */
  static Primitive memberOrMethod(Location at) {
    return Primitive.binary(
        "()",
        (p, source, key) -> {
          Object value = Members.find(p, source, key, Environments.is(source));
          if (value == null) {
            throw Members.missing(p, source, key, at);
          }
          return value;
        });
  }

  /** Gives its one argument. */
  static Primitive only() {
    return Primitive.variadic("()", 0, Command.ANY, (p, values) -> only(values))
        .withUnary((p, value) -> value);
  }

  private static Object only(Object[] values) {
    if (values.length != 1) {
      String got = values.length == 0 ? "none" : Printer.brief(Vector.of(values));
      String advice = values.length == 0 ? "" : "; to keep them in a vector, write [( … )]";
      throw new Crash("an operand must be exactly one value, but got " + got + advice);
    }
    return values[0];
  }

  /**
   * Takes a command's output, with its {@link Ending}, and gives its one value or else its status.
   */
  static Primitive outputOrStatus() {
    return Primitive.variadic("()", 0, Command.ANY, (p, values) -> outputOrStatus(values))
        .withUnary((p, value) -> value instanceof Ending ? value == Ending.HELD : value);
  }

  private static Object outputOrStatus(Object[] values) {
    if (values.length == 2 && values[1] instanceof Ending) {
      return values[0];
    }
    return values.length == 0
        ? true
        : only(Arrays.stream(values).filter(value -> !(value instanceof Ending)).toArray());
  }

  /** Tells whether a value is a number or spells one. */
  static boolean isNumeric(Object value) {
    return value instanceof String text ? Numerals.spellsNumber(text) : Numbers.is(value);
  }

  private static boolean areEqual(Proc p, Object left, Object right) {
    if (left instanceof Long a && right instanceof Long b) {
      return a.longValue() == b.longValue();
    }
    Object a = Values.read(left);
    Object b = Values.read(right);
    if (a instanceof String != b instanceof String && isNumeric(a) && isNumeric(b)) {
      return Equality.equal(Numbers.of(a, p.limits()), Numbers.of(b, p.limits()));
    }
    return Equality.equal(a, b);
  }

  private static Object isIn(Proc p, Object part, Object whole, Command contains) {
    Iterable<?> elements = isNumeric(part) ? Sequences.valuesIn(Values.read(whole)) : null;
    if (elements == null) {
      return contains.call(p, CallState.NO_ROOM, part, whole);
    } else if (elements instanceof Set) {
      // A set is asked, and not searched.
      Object other =
          part instanceof String ? Numbers.of(part, p.limits()) : Printer.print(part, p.limits());
      return Status.of(Sequences.contains(elements, part) || Sequences.contains(elements, other));
    }
    long round = 0;
    for (Object element : elements) {
      Work.round(round++);
      if (areEqual(p, part, Values.fromJava(element))) {
        return Status.HELD;
      }
    }
    return Status.FAILED;
  }
}
