package dev.magritte.shell.repl;

import dev.magritte.common.Location;
import dev.magritte.common.MagritteException;
import dev.magritte.common.Source;
import java.util.ArrayList;
import java.util.List;

/**
 * A line that runs as another text, which holds copies of it.
 *
 * @param copies where each copy starts in the text that runs
 * @param length the length of a copy
 */
record RewrittenLine(Source typed, Source source, List<Integer> copies, int length) {
  /** Puts a copy after each prefix. The copy's words must have the places that were typed. */
  static RewrittenLine of(Source typed, String copy, String... prefixes) {
    StringBuilder text = new StringBuilder();
    List<Integer> copies = new ArrayList<>();
    for (String prefix : prefixes) {
      copies.add(text.append(prefix).length());
      text.append(copy);
    }
    Source source = Source.of(typed.name(), text.toString());
    return new RewrittenLine(typed, source, List.copyOf(copies), copy.length());
  }

  /** Moves an error to its place in the line as it was typed. */
  MagritteException asTyped(MagritteException error) {
    Location at = error.location();
    if (at == null || !at.source().equals(source)) {
      return error;
    }
    Location moved = null;
    for (int start : copies) {
      if (start <= at.start() && at.end() <= start + length) {
        moved = new Location(typed, at.start() - start, at.end() - start);
      }
    }
    return new MagritteException(error.kind(), error.reason(), moved);
  }
}
