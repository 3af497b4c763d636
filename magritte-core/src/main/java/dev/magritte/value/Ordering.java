package dev.magritte.value;

import dev.magritte.value.jdk.JavaDates;
import dev.magritte.value.jdk.TextForms;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The order of values. {@link #compare} never converts text, since that would give cycles such as
 * "10" &lt; "1a" &lt; "9" &lt; "10", and a sort needs a true order.
 */
public final class Ordering {
  private Ordering() {}

  /** Compares two values of one kind, and crashes if they have no order. */
  public static int compare(Object left, Object right) {
    if (left instanceof Long a && right instanceof Long b) {
      return Long.compare(a, b);
    } else if (left instanceof String a && right instanceof String b) {
      return compareText(a, b);
    }
    return compareOthers(Values.read(left), Values.read(right), false);
  }

  /** As {@link #compare}, but text beside an enum, a date or the like is read as that type. */
  public static int compareReadingText(Object left, Object right) {
    return compareOthers(Values.read(left), Values.read(right), true);
  }

  /** Returns text as the type of a value that has a text form, and anything else as it is. */
  public static Object readBeside(Object value, Object other) {
    if (!(value instanceof String text) || !Values.hasTextForm(other)) {
      return value;
    }
    Work.spend(text.length());
    Object read = TextForms.readBeside(text, other);
    if (read == null) {
      String type = TextForms.classOf(other).getSimpleName();
      String form = JavaDates.comparable(other) instanceof Instant ? ": " + TextForms.MOMENT : "";
      throw unordered(text, other, "; the text is no " + type + form);
    }
    return read;
  }

  private static int compareOthers(Object left, Object right, boolean readsText) {
    return !Numbers.is(left) && Vectors.is(left)
        ? new Comparison(readsText).walk(left, right)
        : compareLeaves(left, right, readsText);
  }

  private static int compareLeaves(Object left, Object right, boolean readsText) {
    if (left instanceof String a && right instanceof String b) {
      return compareText(a, b);
    } else if (Numbers.is(left) && Numbers.is(right)) {
      return Numbers.compare(left, right);
    }
    Object a = JavaDates.comparable(readsText ? readBeside(left, right) : left);
    Object b = JavaDates.comparable(readsText ? readBeside(right, left) : right);
    if (a != Nil.NIL && TextForms.classOf(a) == TextForms.classOf(b) && a instanceof Comparable) {
      @SuppressWarnings("unchecked") // A class is comparable to itself.
      Comparable<Object> comparable = (Comparable<Object>) a;
      return comparable.compareTo(b);
    }
    boolean areNumeric = isNumeric(left) && isNumeric(right);
    throw unordered(left, right, areNumeric ? "; convert strings with 'number'" : "");
  }

  private static Crash unordered(Object left, Object right, String advice) {
    return new Crash(
        "cannot order " + Values.describe(left) + " and " + Values.describe(right) + advice);
  }

  /** Tells whether a value is a number, or a string that spells one. */
  public static boolean isNumeric(Object value) {
    return value instanceof String text
        ? Numerals.spellsNumber(text)
        : Numbers.is(Values.read(value));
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
    private final boolean readsText;

    Comparison(boolean readsText) {
      this.readsText = readsText;
    }

    @Override
    int visit(@Nullable Object javaLeft, @Nullable Object javaRight) {
      Object left = Values.read(Values.fromJava(javaLeft));
      Object right = Values.read(Values.fromJava(javaRight));
      return Vectors.is(left) && Vectors.is(right)
          ? enterVectors(left, right)
          : compareLeaves(left, right, readsText);
    }
  }
}
