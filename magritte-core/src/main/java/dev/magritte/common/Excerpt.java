package dev.magritte.common;

import dev.magritte.text.TextWidth;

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
    int from = wholeCharacter(text, Math.max(lineStart, at.start() - REACH));
    int to = wholeCharacter(text, Math.min(lineEnd, at.start() + REACH));
    String before = (from > lineStart ? "…" : "") + text.substring(from, at.start());
    String after = text.substring(at.start(), to) + (to < lineEnd ? "…" : "");
    before = before.stripLeading().replace('\t', ' ');
    int marked = Math.max(1, TextWidth.of(text.substring(at.start(), Math.min(at.end(), to))));
    return "  " + before + after + "\n  " + " ".repeat(TextWidth.of(before)) + "^".repeat(marked);
  }

  /** Moves a cut that would part a surrogate pair to the pair's start. */
  private static int wholeCharacter(String text, int cut) {
    boolean parts =
        cut > 0
            && cut < text.length()
            && Character.isSurrogatePair(text.charAt(cut - 1), text.charAt(cut));
    return parts ? cut - 1 : cut;
  }
}
