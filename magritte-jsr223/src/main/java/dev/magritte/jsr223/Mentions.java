package dev.magritte.jsr223;

import java.util.HashSet;
import java.util.Set;

/** Finds the variables that a script's compensations may ask for. */
final class Mentions {
  private Mentions() {}

  /** Returns {@code known} and each word of the text that follows a variable's sigil. */
  static Set<String> in(String text, Set<String> known) {
    Set<String> names = new HashSet<>(known);
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) == '$' || text.charAt(i) == '%') {
        int end = i + 1;
        while (end < text.length() && isInName(text.charAt(end))) {
          end++;
        }
        if (end > i + 1) {
          names.add(text.substring(i + 1, end));
        }
      }
    }
    return names;
  }

  private static boolean isInName(char c) {
    return Character.isLetterOrDigit(c) || c == '_' || c == '-' || c == '?' || c > 0x7f;
  }
}
