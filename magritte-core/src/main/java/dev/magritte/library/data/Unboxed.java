package dev.magritte.library.data;

import dev.magritte.runtime.Realm;
import dev.magritte.runtime.call.DirectCall;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Arithmetic and comparisons on unboxed numbers, for compiled code. Each method has the name of its
 * constant, and takes its arguments in the command's order. One that ends in "Finite" is for
 * operands too small to overflow. It covers only the cases where Java's operator gives what {@link
 * Numbers} does, and declines the others by throwing.
 */
public enum Unboxed implements DirectCall.Maker {
  ADD,
  SUB,
  MUL,
  DIV,
  QUOT,
  MOD,
  INCR,
  DECR,
  ABS,
  SQRT,
  AS_DOUBLE,
  MIN,
  MAX,
  EQ,
  NE,
  LT,
  GT,
  LE,
  GE,
  ODD,
  EVEN;

  /** Longs below this are compared with doubles as doubles. */
  private static final long EXACT = 100_000_000_000_000L;

  @Override
  public @Nullable DirectCall direct(Realm realm, List<DirectCall.Argument> arguments) {
    String name = this == AS_DOUBLE ? "asDouble" : name().toLowerCase(Locale.ROOT);
    List<Class<?>> types = arguments.stream().<Class<?>>map(DirectCall.Argument::passedAs).toList();
    List<@Nullable MethodHandle> conversions = new ArrayList<>();
    MethodHandle exact = find(name, types);
    // The greater of a long and a double stays what it was.
    MethodHandle handle =
        exact != null || !types.contains(double.class) || this == MIN || this == MAX
            ? exact
            : find(name, Collections.nCopies(types.size(), double.class));
    if (handle == null) {
      return null;
    }
    for (DirectCall.Argument argument : arguments) {
      if (exact != null || argument.type() == Double.class) {
        conversions.add(null);
      } else if (argument.type() == Long.class) {
        boolean compares = handle.type().returnType() == boolean.class;
        conversions.add(find(compares ? "exactly" : "asDouble", List.of(long.class)));
      } else if (argument.constant() instanceof BigDecimal decimal && isDouble(decimal)) {
        conversions.add(find("decimal", List.of(Object.class)));
      } else {
        return null;
      }
    }
    int magnitude = Math.min(magnitude(arguments), DirectCall.ANY_MAGNITUDE);
    MethodHandle unchecked =
        magnitude <= Double.MAX_EXPONENT
            ? find(name + "Finite", handle.type().parameterList())
            : null;
    return new DirectCall(
        unchecked != null ? unchecked : handle, conversions, null, magnitude, null);
  }

  /** Returns a bound on a result that is a double. */
  private int magnitude(List<DirectCall.Argument> arguments) {
    int first = arguments.get(0).magnitude();
    int last = arguments.get(arguments.size() - 1).magnitude();
    return switch (this) {
      case ADD, SUB -> Math.max(first, last) + 1;
      case MUL -> first + last;
      case DIV -> DirectCall.ANY_MAGNITUDE;
      default -> Math.max(first, last);
    };
  }

  @Override
  public @Nullable Object foldsFrom() {
    return this == ADD ? (Object) 0L : this == MUL ? (Object) 1L : null;
  }

  /** Tells whether a double prints as this decimal. Zero is left out, as doubles have two. */
  private static boolean isDouble(BigDecimal decimal) {
    double real = decimal.doubleValue();
    return real != 0 && Double.isFinite(real) && BigDecimal.valueOf(real).compareTo(decimal) == 0;
  }

  private static @Nullable MethodHandle find(String name, List<Class<?>> types) {

    try {
      Class<?>[] parameters = types.toArray(new Class<?>[0]);
      return MethodHandles.lookup().unreflect(Unboxed.class.getDeclaredMethod(name, parameters));
    } catch (ReflectiveOperationException none) {
      return null;
    }
  }

  public static long add(long a, long b) {
    return Math.addExact(a, b);
  }

  public static double add(double a, double b) {
    return finite(a + b);
  }

  public static double addFinite(double a, double b) {
    return a + b;
  }

  public static double subFinite(double a, double x) {
    return x - a;
  }

  public static double mulFinite(double a, double b) {
    return a * b;
  }

  public static long sub(long a, long x) {
    return Math.subtractExact(x, a);
  }

  public static double sub(long a, double x) {
    return finite(x + (double) Math.negateExact(a));
  }

  public static double sub(double a, double x) {
    return finite(x - a);
  }

  public static long mul(long a, long b) {
    return Math.multiplyExact(a, b);
  }

  public static double mul(double a, double b) {
    return finite(a * b);
  }

  public static double div(double a, double x) {
    return finite(x / finite(a));
  }

  public static long quot(long a, long x) {
    return Math.floorDiv(x, require(a > 0, a));
  }

  public static long mod(long a, long x) {
    return Math.floorMod(x, a);
  }

  public static long incr(long x) {
    return Math.incrementExact(x);
  }

  public static long decr(long x) {
    return Math.decrementExact(x);
  }

  public static long abs(long x) {
    return Math.absExact(x);
  }

  public static double abs(double x) {
    return finite(x) < 0 ? -x : x;
  }

  public static double sqrt(double x) {
    require(x > 0, 0);
    return Math.sqrt(finite(x));
  }

  public static double asDouble(long x) {
    return (double) x;
  }

  public static double asDouble(double x) {
    return x;
  }

  public static long min(long a, long b) {
    return Math.min(a, b);
  }

  public static double min(double a, double b) {
    return finite(b) < finite(a) ? b : a;
  }

  public static long max(long a, long b) {
    return Math.max(a, b);
  }

  public static double max(double a, double b) {
    return finite(b) > finite(a) ? b : a;
  }

  public static boolean eq(long a, long x) {
    return x == a;
  }

  public static boolean eq(double a, double x) {
    return finite(x) == finite(a);
  }

  public static boolean ne(long a, long x) {
    return x != a;
  }

  public static boolean ne(double a, double x) {
    return finite(x) != finite(a);
  }

  public static boolean lt(long a, long x) {
    return x < a;
  }

  public static boolean lt(double a, double x) {
    return finite(x) < finite(a);
  }

  public static boolean gt(long a, long x) {
    return x > a;
  }

  public static boolean gt(double a, double x) {
    return finite(x) > finite(a);
  }

  public static boolean le(long a, long x) {
    return x <= a;
  }

  public static boolean le(double a, double x) {
    return finite(x) <= finite(a);
  }

  public static boolean ge(long a, long x) {
    return x >= a;
  }

  public static boolean ge(double a, double x) {
    return finite(x) >= finite(a);
  }

  public static boolean odd(long x) {
    return (x & 1) == 1;
  }

  public static boolean even(long x) {
    return (x & 1) == 0;
  }

  public static double decimal(Object x) {
    return ((BigDecimal) x).doubleValue();
  }

  public static double exactly(long x) {
    return (double) require(x > -EXACT && x < EXACT, x);
  }

  private static double finite(double x) {
    if (!(Math.abs(x) <= Double.MAX_VALUE)) {
      throw new ArithmeticException();
    }
    return x;
  }

  private static long require(boolean holds, long x) {
    if (!holds) {
      throw new ArithmeticException();
    }
    return x;
  }
}
