package dev.magritte.benchmarks;

import org.jspecify.annotations.Nullable;

/** Checks every result, so that no wrong answer is timed. */
final class Results {
  private Results() {}

  static long expect(long wanted, @Nullable Object result) {
    return (long) expect((double) wanted, result);
  }

  static double expect(double wanted, @Nullable Object result) {
    if (!(result instanceof Number number) || number.doubleValue() != wanted) {
      throw new IllegalStateException("wanted " + wanted + ", got " + result);
    }
    return wanted;
  }

  static boolean expect(boolean wanted, @Nullable Object result) {
    // LuaJ hands back its own type for booleans.
    if (result instanceof Boolean answer
        ? answer != wanted
        : !String.valueOf(wanted).equals(String.valueOf(result))) {
      throw new IllegalStateException("wanted " + wanted + ", got " + result);
    }
    return wanted;
  }
}
