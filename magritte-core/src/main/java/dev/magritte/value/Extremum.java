package dev.magritte.value;

import org.jspecify.annotations.Nullable;

/**
 * Finds the least or the greatest of some values. Fields of a file are text, and the greater of "9"
 * and "10" must still be "10". But "10" &lt; "1x" &lt; "9" &lt; "10" is no order, so numbers and
 * other values each have their own winner, and the two meet once, at the end.
 */
public final class Extremum {
  private final int sign;
  private @Nullable Object number;
  private @Nullable Object other;

  /** Of the spellings of {@link #number}, the one that meets other values, in whatever order. */
  private @Nullable Object spelling;

  /** Takes -1 for the least, or 1 for the greatest. */
  public Extremum(int sign) {
    this.sign = sign;
  }

  public void offer(Object value) {
    if (!Ordering.isNumeric(value)) {
      other = other == null || beats(value, other) ? value : other;
      return;
    }
    int order = number == null ? sign : Integer.signum(Numbers.compare(value, number));
    if (order == sign) {
      number = value;
      spelling = value;
    } else if (order == 0 && value instanceof String) {
      spelling = spelling instanceof String text && !beats(value, text) ? text : value;
    }
  }

  /** Returns the winner, the first of several that are equal, or null if nothing was offered. */
  public @Nullable Object value() {
    if (spelling == null || other == null) {
      return other == null ? number : other;
    }
    return beats(other, spelling) ? other : spelling;
  }

  private boolean beats(Object value, Object rival) {
    return Integer.signum(Ordering.compare(value, rival)) == sign;
  }
}
