package dev.magritte.library.data;

import dev.magritte.runtime.Realm;
import dev.magritte.runtime.call.DirectCall;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Arithmetic and comparisons on unboxed numbers, for compiled code. Each method has the name of its
 * constant, and takes its arguments in the command's order. It covers only the cases where Java's
 * operator gives what {@link Numbers} does, and declines the others by throwing.
 */
enum Unboxed implements DirectCall.Maker {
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
    List<Class<?>> types = arguments.stream().<Class<?>>map(DirectCall.Argument::passedAs).toList();
    if (types.size() == 2 && types.contains(double.class) && types.contains(Object.class)) {
      return withDecimal(arguments, types.indexOf(Object.class));
    } else if (types.contains(Object.class)) {
      return null;
    }
    MethodHandle handle =
        types.size() != 2 && (this == ADD || this == MUL) ? fold(types) : of(types);
    return handle == null ? null : DirectCall.of(handle);
  }

  /** A decimal literal beside a double counts as the double that prints as it. */
  private @Nullable DirectCall withDecimal(List<DirectCall.Argument> arguments, int position) {
    MethodHandle handle = of(List.of(double.class, double.class));
    if (handle == null
        || !(arguments.get(position).constant() instanceof BigDecimal decimal)
        || !Double.isFinite(decimal.doubleValue())
        || BigDecimal.valueOf(decimal.doubleValue()).compareTo(decimal) != 0) {
      return null;
    }
    // Negating a decimal zero gives no negative zero, as negating a double one does.
    MethodHandle bound = MethodHandles.insertArguments(handle, position, decimal.doubleValue());
    return decimal.signum() == 0
        ? null
        : DirectCall.of(MethodHandles.dropArguments(bound, position, Object.class));
  }

  /** Takes any number of arguments from the left, starting as the command does. */
  private @Nullable MethodHandle fold(List<Class<?>> types) {
    MethodHandle total = MethodHandles.constant(long.class, this == ADD ? 0L : 1L);
    for (Class<?> type : types) {
      MethodHandle step = Objects.requireNonNull(of(List.of(total.type().returnType(), type)));
      total = MethodHandles.collectArguments(step, 0, total);
    }
    return total;
  }

  /** Returns the method for these types, or else the one for doubles with the longs widened. */
  private @Nullable MethodHandle of(List<Class<?>> types) {
    String name = this == AS_DOUBLE ? "asDouble" : name().toLowerCase(Locale.ROOT);
    MethodHandle exact = find(name, types);
    if (exact != null || !types.contains(double.class)) {
      return exact;
    }
    MethodHandle widened = find(name, Collections.nCopies(types.size(), double.class));
    if (widened == null) {
      return null;
    }
    boolean compares = widened.type().returnType() == boolean.class;
    MethodHandle widen = find(compares ? "exactly" : "asDouble", List.of(long.class));
    return MethodHandles.filterArguments(widened, types.indexOf(long.class), widen);
  }

  private static @Nullable MethodHandle find(String name, List<Class<?>> types) {
    try {
      Class<?>[] parameters = types.toArray(new Class<?>[0]);
      return MethodHandles.lookup().unreflect(Unboxed.class.getDeclaredMethod(name, parameters));
    } catch (ReflectiveOperationException none) {
      return null;
    }
  }

  static long add(long a, long b) {
    return Math.addExact(a, b);
  }

  static double add(double a, double b) {
    return finite(a + b);
  }

  static long sub(long a, long x) {
    return Math.subtractExact(x, a);
  }

  static double sub(long a, double x) {
    return finite(x + (double) Math.negateExact(a));
  }

  static double sub(double a, double x) {
    return finite(x - a);
  }

  static long mul(long a, long b) {
    return Math.multiplyExact(a, b);
  }

  static double mul(double a, double b) {
    return finite(a * b);
  }

  static double div(double a, double x) {
    return finite(x / finite(a));
  }

  static long quot(long a, long x) {
    return Math.floorDiv(x, require(a > 0, a));
  }

  static long mod(long a, long x) {
    return Math.floorMod(x, a);
  }

  static long incr(long x) {
    return Math.incrementExact(x);
  }

  static long decr(long x) {
    return Math.decrementExact(x);
  }

  static long abs(long x) {
    return Math.absExact(x);
  }

  static double abs(double x) {
    return finite(x) < 0 ? -x : x;
  }

  static double sqrt(double x) {
    require(x > 0, 0);
    return Math.sqrt(finite(x));
  }

  static double asDouble(long x) {
    return (double) x;
  }

  static double asDouble(double x) {
    return x;
  }

  static boolean eq(long a, long x) {
    return x == a;
  }

  static boolean eq(double a, double x) {
    return finite(x) == finite(a);
  }

  static boolean ne(long a, long x) {
    return x != a;
  }

  static boolean ne(double a, double x) {
    return finite(x) != finite(a);
  }

  static boolean lt(long a, long x) {
    return x < a;
  }

  static boolean lt(double a, double x) {
    return finite(x) < finite(a);
  }

  static boolean gt(long a, long x) {
    return x > a;
  }

  static boolean gt(double a, double x) {
    return finite(x) > finite(a);
  }

  static boolean le(long a, long x) {
    return x <= a;
  }

  static boolean le(double a, double x) {
    return finite(x) <= finite(a);
  }

  static boolean ge(long a, long x) {
    return x >= a;
  }

  static boolean ge(double a, double x) {
    return finite(x) >= finite(a);
  }

  static boolean odd(long x) {
    return (x & 1) == 1;
  }

  static boolean even(long x) {
    return (x & 1) == 0;
  }

  static double exactly(long x) {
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
