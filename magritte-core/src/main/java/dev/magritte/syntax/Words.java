package dev.magritte.syntax;

import org.jspecify.annotations.Nullable;

/**
 * The short words that scripts have used lately. Most words are the same few names, and a string
 * that is used again needs no copying, has its hash already, and is found in maps by identity.
 * Threads share the table without a lock, as strings are immutable.
 */
final class Words {
  private static final int LONGEST = 16;
  private static final @Nullable String[] RECENT = new String[512];

  private Words() {}

  /** Returns a part of {@code text} that is not empty. */
  static String of(String text, int from, int to) {
    int length = to - from;
    char first = text.charAt(from);
    if (length > LONGEST || first <= '9') {
      return text.substring(from, to);
    }
    int hash = 0;
    for (int i = from; i < to; i++) {
      hash = 31 * hash + text.charAt(i);
    }
    int place = hash & (RECENT.length - 1);
    String word = RECENT[place];
    if (word == null || word.length() != length || !text.startsWith(word, from)) {
      word = text.substring(from, to);
      RECENT[place] = word;
    }
    return word;
  }
}
