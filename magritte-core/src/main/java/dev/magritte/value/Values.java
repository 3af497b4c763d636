package dev.magritte.value;

import dev.magritte.value.jdk.TextForms;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Moves values between Java and scripts. A script's value is a plain object and never null. */
public final class Values {
  private Values() {}

  /** Returns the script's value for a Java object. Lists, arrays and maps are not copied. */
  public static Object fromJava(@Nullable Object value) {
    return value instanceof String || value instanceof Long ? value : normalise(value);
  }

  /** Returns the Java object for a script's value. {@link #fromJava} turns it back. */
  public static @Nullable Object toJava(Object value) {
    if (value instanceof Vector vector) {
      return vector.forJava();
    }
    return value == Nil.NIL ? null : value;
  }

  /**
   * Returns what a value counts as where its content matters. That is the value itself, except for
   * a {@code Number} of another class and for an object whose type the host has taught.
   */
  public static Object read(Object value) {
    return isOwnData(value) ? value : read(value, HostTypes.current());
  }

  /** As {@link #read(Object)}, on a thread that may not be running a script. */
  public static Object read(Object value, HostTypes types) {
    Object adapted = types.adapt(value);
    return adapted instanceof Number other && !Numbers.is(other) ? Digits.valueOf(other) : adapted;
  }

  /** Crashes if a value that is leaving the script is a method whose result was meant. */
  public static void checkIsCalled(@Nullable Object value) {
    if (value != null && !isOwnData(value) && value instanceof Opaque) {
      HostTypes.current().adapt(value);
    }
  }

  /** Tells whether a value is a host's enum, date or the like, which text can stand for. */
  public static boolean hasTextForm(Object value) {
    return !isOwnData(value) && TextForms.has(value) && !(value instanceof Opaque);
  }

  /** Tells whether what a container holds was parsed or is the host's, and not a script's own. */
  public static boolean isFromOutside(Object container) {
    return container instanceof Environment own
        ? own.isParsed()
        : !(container instanceof Vector vector) || vector.isParsed();
  }

  /** Tests only for classes, which is fast. */
  static boolean isOwnData(Object value) {
    return value instanceof String
        || Numbers.is(value)
        || value instanceof Environment
        || value instanceof Vector
        || value instanceof Boolean
        || value == Nil.NIL;
  }

  /** Returns the name of a value's type, as scripts know it. */
  public static String typeName(Object value) {
    if (value instanceof String) {
      return "string";
    } else if (Numbers.is(value)) {
      return "number";
    } else if (value instanceof Boolean) {
      return "boolean";
    } else if (value == Nil.NIL) {
      return "nil";
    } else if (value instanceof Opaque opaque) {
      return opaque.typeName();
    } else if (Vectors.is(value)) {
      return "vector";
    }
    return Environments.is(value) ? "environment" : "object";
  }

  /** Tells whether a value is none of the language's own kinds. */
  public static boolean isHostObject(Object value) {
    return !isOwnData(value) && typeName(value).equals("object");
  }

  /** Returns the crash for a value of the wrong type, given the right one, such as "a vector". */
  public static Crash expected(String wanted, Object found) {
    return new Crash("expected " + wanted + ", got " + describe(found));
  }

  /** Names a value for an error message, as in {@code the string "a b"}. */
  public static String describe(Object value) {
    if (value == Nil.NIL) {
      return "nil";
    }
    return "the " + typeName(value) + " " + Printer.brief(value);
  }

  private static Object normalise(@Nullable Object value) {
    if (value == null) {
      return Nil.NIL;
    } else if (value instanceof Number number) {
      return normaliseNumber(number);
    } else if (value.getClass() == VectorView.WRAPPER) {
      return VectorView.unwrap(value);
    }
    return value instanceof Character ? value.toString() : value;
  }

  private static Object normaliseNumber(Number number) {
    if (number instanceof Integer || number instanceof Short || number instanceof Byte) {
      return number.longValue();
    } else if (number instanceof Float) {
      // Widening would turn 0.1f into 0.10000000149011612.
      return Double.valueOf(number.toString());
    } else if (number instanceof BigInteger integer) {
      return Digits.narrow(integer);
    }
    return number;
  }
}
