package dev.magritte.library.text;

import dev.magritte.common.Limits;
import dev.magritte.library.support.Texts;
import dev.magritte.value.Many;
import dev.magritte.value.Nil;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Vector;
import java.util.ArrayList;
import java.util.List;

/**
 * One pass over all the matches of a pattern in a text. It may run on the executor, where no work
 * is metered, and so holds its own result to the limits.
 */
final class Matches {
  private static final int BYTES_PER_PIECE = 56;

  private final Regex pattern;
  private final CharSequence text;
  private final Limits limits;
  private final List<Object> pieces = new ArrayList<>();
  private long bytes;

  /** Where the text starts that no match so far has passed. */
  private int rest;

  Matches(Regex pattern, CharSequence text, Limits limits) {
    this.pattern = pattern;
    this.text = text;
    this.limits = limits;
  }

  /** Returns a match's groups. A pattern without groups gives the whole match. */
  static Vector groups(CharSequence text, int[] bounds) {
    int first = bounds.length > 2 ? 1 : 0;
    Object[] groups = new Object[bounds.length / 2 - first];
    for (int i = 0; i < groups.length; i++) {
      int start = bounds[2 * (first + i)];
      int end = bounds[2 * (first + i) + 1];
      groups[i] = start < 0 ? Nil.NIL : text.subSequence(start, end).toString();
    }
    return Vector.of(groups);
  }

  Object all() {
    pattern.forEachMatch(
        text,
        true,
        bounds -> {
          if (bounds.length == 2) {
            addPiece(bounds[0], bounds[1]);
          } else {
            makeRoom((BYTES_PER_PIECE + bounds[1] - (long) bounds[0]) * (bounds.length / 2));
            pieces.add(groups(text, bounds));
          }
        });
    return Many.of(pieces.toArray());
  }

  Object split() {
    pattern.forEachMatch(
        text,
        false,
        bounds -> {
          // An empty match parts two characters, and makes no empty piece.
          if (bounds[0] < bounds[1] || (bounds[0] > rest && bounds[0] < text.length())) {
            addPiece(rest, bounds[0]);
            rest = bounds[1];
          }
        });
    addPiece(rest, text.length());
    return Vector.copyOf(pieces);
  }

  Object replace(String template) {
    Replacement replacement = new Replacement(template, pattern);
    StringBuilder replaced = new StringBuilder();
    pattern.forEachMatch(
        text,
        replacement.usesGroups(),
        bounds -> {
          Texts.append(replaced, text.subSequence(rest, bounds[0]).toString(), limits);
          replacement.appendTo(replaced, text, bounds, limits);
          checkMemory(2L * replaced.length());
          rest = bounds[1];
        });
    Texts.append(replaced, text.subSequence(rest, text.length()).toString(), limits);
    return replaced.toString();
  }

  private void addPiece(int start, int end) {
    makeRoom(BYTES_PER_PIECE + (long) end - start);
    pieces.add(text.subSequence(start, end).toString());
  }

  private void makeRoom(long more) {
    OverLimit.checkSize(pieces.size() + 1L, limits);
    bytes += more;
    checkMemory(bytes);
  }

  private void checkMemory(long held) {
    if (held > limits.memory()) {
      throw OverLimit.ofMemory(limits.memory());
    }
  }
}
