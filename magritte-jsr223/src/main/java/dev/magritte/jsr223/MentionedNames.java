package dev.magritte.jsr223;

import java.util.HashSet;
import java.util.Set;

/** The variables that a session's compensations may ask for. Thread-safe. */
final class MentionedNames {
  /** An endless series of scripts must not fill the heap with names. */
  private static final int MOST = 4096;

  private final Set<String> names = new HashSet<>();

  /** Returns the names that were noted, and {@code others}. */
  synchronized Set<String> with(Set<String> others) {
    Set<String> all = new HashSet<>(names);
    all.addAll(others);
    return all;
  }

  /** Notes each word of a script that follows a variable's sigil. */
  synchronized void note(String text) {
    for (int i = 0; i < text.length() && names.size() < MOST; i++) {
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
  }

  private static boolean isInName(char c) {
    return Character.isLetterOrDigit(c) || c == '_' || c == '-' || c == '?' || c > 0x7f;
  }
}
