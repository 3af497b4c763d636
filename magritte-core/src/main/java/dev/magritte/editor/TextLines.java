package dev.magritte.editor;

import dev.magritte.common.Location;
import java.util.ArrayDeque;
import java.util.Deque;

/** Finds the lines of a text, however they end. */
final class TextLines {
  private TextLines() {}

  static int start(String text, int index) {
    int start = index;
    while (start > 0 && !isBreak(text.charAt(start - 1))) {
      start--;
    }
    return start;
  }

  static int end(String text, int index) {
    int end = index;
    while (end < text.length() && !isBreak(text.charAt(end))) {
      end++;
    }
    return end;
  }

  static int indent(String text, int lineStart) {
    int end = lineStart;
    while (text.startsWith(" ", end) || text.startsWith("\t", end)) {
      end++;
    }
    return end - lineStart;
  }

  /** Returns the comment on the lines just above a definition that starts its line. */
  static String commentAbove(Location definition) {
    String text = definition.source().text();
    int start = start(text, definition.start());
    String before = text.substring(start, definition.start()).strip();
    Deque<String> lines = new ArrayDeque<>();
    while (start > 0 && (before.isEmpty() || before.equals("@macro"))) {
      int end = start - (text.startsWith("\r\n", start - 2) ? 2 : 1);
      start = start(text, end);
      String line = text.substring(start, end).strip();
      if (!line.startsWith("#") || line.startsWith("#!")) {
        break;
      }
      lines.push(line.substring(line.startsWith("# ") ? 2 : 1));
    }
    return String.join("\n", lines);
  }

  private static boolean isBreak(char c) {
    return c == '\n' || c == '\r';
  }
}
