package dev.magritte.library.stream;

import dev.magritte.value.Numbers;
import dev.magritte.value.Ordering;
import org.jspecify.annotations.Nullable;

/**
 * Finds the least or the greatest of some values. Fields of a file are text, and the greater of "9"
 * and "10" must still be "10". But "10" &lt; "1x" &lt; "9" &lt; "10" is no order, so numbers, other
 * text and all else each have their own winner, and these meet once, at the end.
 */
public final class Extremum {
  private final int sign;
  private @Nullable Object number;

  /** The value of {@link #number}, which may be text. */
  private Number amount = 0L;

  private @Nullable Object text;
  private @Nullable Object other;

  /** Of the spellings of {@link #number}, the one that meets other values, in whatever order. */
  private @Nullable Object spelling;

  /** Takes -1 for the least, or 1 for the greatest. */
  public Extremum(int sign) {
    this.sign = sign;
  }

  public void offer(Object value) {
    if (!Ordering.isNumeric(value)) {
      if (value instanceof String) {
        text = better(text, value);
      } else {
        other = better(other, value);
      }
      return;
    }
    Number offered = Numbers.of(value);
    int order = number == null ? sign : Integer.signum(Numbers.compare(offered, amount));
    if (order == sign) {
      amount = offered;
      number = value;
      spelling = value;
    } else if (order == 0 && value instanceof String) {
      spelling = spelling instanceof String ? better(spelling, value) : value;
    }
  }

  /** Returns the winner, the first of several that are equal, or null if nothing was offered. */
  public @Nullable Object value() {
    if (text == null && other == null) {
      return number;
    }
    return better(better(other, text), spelling);
  }

  /** Returns the text that a numeral is compared with as text, or null if there is none. */
  public @Nullable Object textAmongNumbers() {
    return spelling instanceof String && other == null ? text : null;
  }

  private @Nullable Object better(@Nullable Object best, @Nullable Object rival) {
    if (best == null || rival == null) {
      return best == null ? rival : best;
    }
    return Integer.signum(Ordering.compareReadingText(rival, best)) == sign ? rival : best;
  }
}
