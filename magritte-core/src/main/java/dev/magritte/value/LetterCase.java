package dev.magritte.value;

import dev.magritte.common.Limits;
import java.util.Locale;

/**
 * Changes the case of a text piece by piece. The JDK's own methods are quadratic for some letters,
 * such as {@code Σ} and {@code ß}, and cannot be stopped.
 */
public final class LetterCase {
  /** A text of this length is changed at once. */
  public static final int PIECE = 256;

  /** A letter's other form may depend on its neighbours, so each piece is changed among them. */
  private static final int NEIGHBOURS = 8;

  private LetterCase() {}

  public static String change(String text, boolean upper, Locale locale, Limits limits) {
    if (text.length() <= PIECE) {
      String changed = apply(text, upper, locale);
      OverLimit.checkLength(changed.length(), limits);
      return changed;
    }
    Work.allocate(2L * text.length());
    StringBuilder changed = new StringBuilder(text.length());
    for (int start = 0; start < text.length(); ) {
      Work.spendOnItems(PIECE);
      int end = cutNear(text, start + PIECE);
      String before = text.substring(cutNear(text, start - NEIGHBOURS), start);
      String after = text.substring(end, cutNear(text, end + NEIGHBOURS));
      String all = apply(before + text.substring(start, end) + after, upper, locale);
      int last = all.length() - apply(after, upper, locale).length();
      changed.append(all, apply(before, upper, locale).length(), last);
      OverLimit.checkLength(changed.length(), limits);
      start = end;
    }
    return changed.toString();
  }

  /** Keeps a surrogate pair together, and a letter with the accents that may merge into it. */
  private static int cutNear(String text, int wanted) {
    int cut = Math.max(0, Math.min(wanted, text.length()));
    while (cut > 0 && cut < text.length() && continuesLetter(text.charAt(cut))) {
      if (++cut - wanted >= NEIGHBOURS - 1 && !Character.isHighSurrogate(text.charAt(cut - 1))) {
        break;
      }
    }
    return cut;
  }

  private static boolean continuesLetter(char c) {
    return Character.isLowSurrogate(c) || Character.getType(c) == Character.NON_SPACING_MARK;
  }

  private static String apply(String text, boolean upper, Locale locale) {
    return upper ? text.toUpperCase(locale) : text.toLowerCase(locale);
  }
}
