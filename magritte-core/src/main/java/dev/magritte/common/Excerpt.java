package dev.magritte.common;

/** Draws a line of source with a mark under part of it. */
final class Excerpt {
  /** Longer lines are cut to this many characters on each side of the mark's start. */
  private static final int REACH = 100;

  private Excerpt() {}

  static String of(Location at) {
    String text = at.source().text();
    int lineStart = at.lineStart();
    int lineEnd = at.start();
    while (lineEnd < text.length() && "\r\n".indexOf(text.charAt(lineEnd)) < 0) {
      lineEnd++;
    }
    int from = Math.max(lineStart, at.start() - REACH);
    int to = Math.min(lineEnd, at.start() + REACH);
    String before = (from > lineStart ? "…" : "") + text.substring(from, at.start());
    String after = text.substring(at.start(), to) + (to < lineEnd ? "…" : "");
    before = before.stripLeading().replace('\t', ' ');
    int marked = Math.max(1, text.codePointCount(at.start(), Math.min(at.end(), to)));
    String indent = " ".repeat(before.codePointCount(0, before.length()));
    return "  " + before + after + "\n  " + indent + "^".repeat(marked);
  }
}
