package dev.magritte.shell.repl;

import org.jline.terminal.Terminal;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStyle;

/** Styles text, unless the user has set {@code NO_COLOR}. */
record Palette(Terminal terminal, boolean isOn) {
  static final AttributedStyle STRONG = AttributedStyle.BOLD;
  static final AttributedStyle FAINT = AttributedStyle.DEFAULT.faint();
  static final AttributedStyle ERROR = color(AttributedStyle.RED);

  static Palette of(Terminal terminal) {
    String noColor = System.getenv("NO_COLOR");
    return new Palette(terminal, noColor == null || noColor.isEmpty());
  }

  static AttributedStyle color(int color) {
    return AttributedStyle.DEFAULT.foreground(color);
  }

  String paint(AttributedStyle style, String text) {
    return isOn ? new AttributedString(text, style).toAnsi(terminal) : text;
  }
}
