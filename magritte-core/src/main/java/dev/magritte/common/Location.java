package dev.magritte.common;

import java.io.Serializable;

/**
 * A stretch of a script's text. Immutable and thread-safe.
 *
 * @param source the script
 * @param start the index of the first character in the source's text
 * @param end the index after the last character
 */
public record Location(Source source, int start, int end) implements Serializable {
  /** Returns the line of the first character, counted from 1. */
  public int line() {
    String text = source.text();
    int line = 1;
    for (int i = 0; i < start; i++) {
      char c = text.charAt(i);
      if (c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1))) {
        line++;
      }
    }
    return line;
  }

  /** Returns the column of the first character, counted from 1 in code points. */
  public int column() {
    return source.text().codePointCount(lineStart(), start) + 1;
  }

  /** Returns the text of this stretch. */
  public String text() {
    return source.text().substring(start, end);
  }

  /** Returns {@code name:line:column}. */
  @Override
  public String toString() {
    return source.name() + ":" + line() + ":" + column();
  }

  int lineStart() {
    String text = source.text();
    return Math.max(text.lastIndexOf('\n', start - 1), text.lastIndexOf('\r', start - 1)) + 1;
  }
}
