package dev.magritte.console;

import java.awt.Color;
import java.util.Arrays;
import javax.swing.UIManager;

/** The console's colours, which are light or dark as the look and feel is. */
record Colors(
    Color background,
    Color currentLine,
    Color selection,
    Color text,
    Color comment,
    Color command,
    Color variable,
    Color key,
    Color string,
    Color number,
    Color operator,
    Color warning,
    Color error) {

  static Colors ofLookAndFeel() {
    Color panel = UIManager.getColor("Panel.background");
    boolean isDark = panel != null && panel.getRed() + panel.getGreen() + panel.getBlue() < 384;
    return isDark
        ? of(
            0x1e222a, 0x262b35, 0x364a6b, 0xd5dae3, 0x808a9a, 0x6cb6ff, 0xf0b47a, 0x6fd0c8,
            0x9ed48b, 0xf2d479, 0xd19af0, 0xe5b34b, 0xff7b7b)
        : of(
            0xffffff, 0xf3f6fa, 0xcfe2fb, 0x22272e, 0x6e7781, 0x0b5cc4, 0xa14a06, 0x0a7078,
            0x22772f, 0x8a6100, 0x8347c9, 0x9a6700, 0xc9252d);
  }

  private static Colors of(int... rgb) {
    Color[] c = Arrays.stream(rgb).mapToObj(Color::new).toArray(Color[]::new);
    return new Colors(
        c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7], c[8], c[9], c[10], c[11], c[12]);
  }

  static String css(Color color) {
    return "#%06x".formatted(color.getRGB() & 0xffffff);
  }
}
