package dev.magritte.text;

/**
 * Spots words in a code page for Cyrillic, Greek, Hebrew, Arabic or East Asian text. Read as
 * Windows-1252 they are long runs of accented letters and odd signs, which no Western word is.
 */
final class OtherAlphabets {
  private static final int LEAST_RUN = 5;
  private static final int MOST_RUN = 64;

  /** Characters that Western text does not have among several other accented letters. */
  private static final String RARE = "ÌÐÒÝÞìðòýþ×÷¦¨¬¯±µ¶¸¹¼¾";

  private OtherAlphabets() {}

  /** Tells whether such a word starts at a byte above ASCII. */
  static boolean startsWord(byte[] bytes, int from, int end) {
    if (from > 0 && bytes[from - 1] < 0) {
      return false;
    }
    int letters = 0;
    boolean hasRare = false;
    int descents = 0;
    int at = from;
    for (; at < end && at - from < MOST_RUN && bytes[at] < 0; at++) {
      int c = bytes[at] & 0xFF;
      letters += c >= 0xC0 ? 1 : 0;
      hasRare |= RARE.indexOf(c) >= 0;
      descents += at > from && bytes[at] < bytes[at - 1] ? 1 : 0;
    }
    // A run that mostly ascends is a list of characters.
    return at - from >= LEAST_RUN && letters >= 2 && hasRare && descents * 5 >= at - from - 1;
  }
}
