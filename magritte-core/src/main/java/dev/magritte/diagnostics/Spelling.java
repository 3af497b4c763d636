package dev.magritte.diagnostics;

import dev.magritte.value.Numerals;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Guesses which name a misspelt one was meant to be. */
public final class Spelling {
  private static final int LONGEST = 64;

  private Spelling() {}

  /** Returns "; did you mean 'x'?" if one of {@code known} is like {@code name}, else "". */
  public static String suggestion(String name, Collection<String> known) {
    String nearest = nearest(name, known);
    int minus = name.lastIndexOf('-');
    String before = name.substring(0, Math.max(0, minus));
    if (Numerals.isLiteral(name.substring(minus + 1))
        && known.contains(before)
        && (nearest == null || nearest.equals(before))) {
      return "; to subtract, put spaces around '-', as in $[$%s - %s]"
          .formatted(before, name.substring(minus + 1));
    }
    return nearest == null ? "" : "; did you mean '" + nearest + "'?";
  }

  private static @Nullable String nearest(String name, Collection<String> known) {
    if (name.length() > LONGEST) {
      return null;
    }
    String nearest = null;
    int least = Math.min(2, name.length() / 3) + 1;
    for (String candidate : known) {
      if (Math.abs(candidate.length() - name.length()) <= least && !candidate.equals(name)) {
        int distance = distance(name, candidate);
        // People seldom get the first letter wrong.
        boolean winsTie =
            nearest != null
                && distance == least
                && name.regionMatches(0, candidate, 0, 1)
                && !name.regionMatches(0, nearest, 0, 1);
        if (distance < least || winsTie) {
          least = distance;
          nearest = candidate;
        }
      }
    }
    return nearest;
  }

  /** Counts the letters to add, drop or change, and the neighbours to swap. Case is ignored. */
  private static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int change = a.regionMatches(true, i - 1, b, j - 1, 1) ? 0 : 1;
        int best = Math.min(edits[i - 1][j], edits[i][j - 1]) + 1;
        best = Math.min(best, edits[i - 1][j - 1] + change);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          best = Math.min(best, edits[i - 2][j - 2] + 1);
        }
        edits[i][j] = best;
      }
    }
    return edits[a.length()][b.length()];
  }
}
