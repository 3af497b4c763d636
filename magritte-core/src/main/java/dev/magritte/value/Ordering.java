package dev.magritte.value;

import org.jspecify.annotations.Nullable;

/**
 * The order of {@code sort}. It never converts a value, for "10" &lt; "1a" &lt; "9" &lt; "10" would
 * be no order.
 */
public final class Ordering {
  private Ordering() {}

  /** Compares two values of one kind, and crashes if they have no order. */
  public static int compare(Object left, Object right) {
    if (left instanceof Long a && right instanceof Long b) {
      return Long.compare(a, b);
    }
    return Vectors.is(left) ? new Comparison().walk(left, right) : compareLeaves(left, right);
  }

  private static int compareLeaves(Object left, Object right) {
    if (left instanceof String a && right instanceof String b) {
      return compareText(a, b);
    } else if (Numbers.is(left) && Numbers.is(right)) {
      return Numbers.compare(left, right);
    } else if (left instanceof Comparable && left != Nil.NIL && classOf(left) == classOf(right)) {
      @SuppressWarnings("unchecked") // A class is comparable to itself.
      Comparable<Object> comparable = (Comparable<Object>) left;
      return comparable.compareTo(right);
    }
    String pair = Values.describe(left) + " and " + Values.describe(right);
    String remedy = isNumeric(left) && isNumeric(right) ? "; convert strings with 'number'" : "";
    throw new Crash("cannot order " + pair + remedy);
  }

  /** Tells whether a value is a number, or a string that spells one. */
  public static boolean isNumeric(Object value) {
    return value instanceof String text ? Numerals.spellsNumber(text) : Numbers.is(value);
  }

  private static Class<?> classOf(Object value) {
    return value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass();
  }

  /** Compares by code point, where Java would put an emoji before U+FFFD. */
  private static int compareText(String left, String right) {
    int shared = Math.min(left.length(), right.length());
    for (int i = 0; i < shared; i++) {
      char a = left.charAt(i);
      char b = right.charAt(i);
      if (a != b) {
        Work.spend(i);
        return rank(a) - rank(b);
      }
    }
    Work.spend(shared);
    return left.length() - right.length();
  }

  private static int rank(char unit) {
    return Character.isSurrogate(unit) ? unit + 0x10000 : unit;
  }

  private static final class Comparison extends PairWalk {
    @Override
    int visit(@Nullable Object javaLeft, @Nullable Object javaRight) {
      Object left = Values.fromJava(javaLeft);
      Object right = Values.fromJava(javaRight);
      return Vectors.is(left) && Vectors.is(right)
          ? enterVectors(left, right)
          : compareLeaves(left, right);
    }
  }
}
