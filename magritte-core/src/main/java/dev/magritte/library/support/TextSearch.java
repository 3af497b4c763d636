package dev.magritte.library.support;

import dev.magritte.value.Work;

/**
 * Finds a needle in time linear in the text. {@link String#indexOf} alone can take the product of
 * the two lengths, which for long strings is hours in a step that nothing can cancel.
 */
public final class TextSearch {
  /** Up to this length of needle, Java's search is faster and its worst case is harmless. */
  private static final int SHORT = 32;

  /** The most comparisons to leave to Java's search, which cannot be broken off. */
  private static final long QUICK = 32_000_000;

  private final String needle;

  /** For each prefix of a long needle, the length of its longest end that is also its start. */
  private int[] overlaps = {};

  public TextSearch(String needle) {
    this.needle = needle;
  }

  /** Returns where the needle first starts at or after an index, or -1. */
  public int indexIn(String text, int from) {
    if (needle.length() <= SHORT && (long) needle.length() * (text.length() - from) <= QUICK) {
      return needle.length() == 1
          ? text.indexOf(needle.charAt(0), from)
          : text.indexOf(needle, from);
    } else if (needle.length() > text.length() - from) {
      return -1;
    } else if (overlaps.length == 0) {
      findOverlaps();
    }
    int matched = 0;
    for (int at = from; at < text.length(); at++) {
      Work.round(at);
      matched = extend(matched, text.charAt(at));
      if (matched == needle.length()) {
        return at + 1 - matched;
      }
    }
    return -1;
  }

  private void findOverlaps() {
    Work.allocate(4L * needle.length());
    overlaps = new int[needle.length()];
    for (int at = 1; at < overlaps.length; at++) {
      Work.round(at);
      overlaps[at] = extend(overlaps[at - 1], needle.charAt(at));
    }
  }

  /** Returns how much of the needle matches after one more character. */
  private int extend(int matched, char next) {
    int length = matched;
    while (length > 0 && needle.charAt(length) != next) {
      length = overlaps[length - 1];
    }
    return needle.charAt(length) == next ? length + 1 : 0;
  }
}
