package dev.magritte.console;

import java.awt.Color;

/** Turns text into the HTML that Swing shows. Nothing in the text can become markup of its own. */
final class Html {
  private Html() {}

  static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  /** Keeps Markdown's paragraphs and code, and of a link its text. */
  static String ofHelp(String markdown, Color code) {
    String font = "<font face=monospaced color=" + Colors.css(code) + ">";
    StringBuilder html = new StringBuilder();
    String[] parts = escaped(markdown).split("(?m)^```.*$\\R?", -1);
    for (int i = 0; i < parts.length; i++) {
      if (i % 2 == 1) {
        html.append("<pre>").append(parts[i].stripTrailing()).append("</pre>");
      } else {
        html.append(
            parts[i]
                .strip()
                .replaceAll("\\[([^]]+)]\\([^) ]*[.#][^) ]*\\)", "$1")
                .replaceAll("(`+) ?(.+?) ?\\1", font + "$2</font>")
                .replaceAll("\\R\\R+", "<br><br>")
                .replaceAll("\\R(?=- |\\|)", "<br>"));
      }
    }
    return html.toString();
  }
}
