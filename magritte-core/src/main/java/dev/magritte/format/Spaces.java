package dev.magritte.format;

import java.util.function.IntPredicate;

/** White space in data, including the no-break spaces that spreadsheets and web pages leave. */
public final class Spaces {
  private Spaces() {}

  public static String strip(String text) {
    return strip(text, Spaces::isSpace);
  }

  /** Returns a text without the characters at its ends that count as space. */
  public static String strip(String text, IntPredicate isSpace) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace.test(text.charAt(start))) {
      start++;
    }
    while (start < end && isSpace.test(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  public static boolean isBlank(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (!isSpace(text.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  private static boolean isSpace(int c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B';
  }
}
