package dev.magritte.console;

import java.awt.Color;
import java.awt.Component;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Polygon;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import javax.swing.Icon;

/** A filled shape, which is grey while its button is disabled. */
record ButtonIcon(Shape shape, Color color, Color disabled) implements Icon {
  private static final int SIZE = 11;

  static Icon run(Colors colors) {
    Shape triangle = new Polygon(new int[] {1, SIZE, 1}, new int[] {0, SIZE / 2, SIZE - 1}, 3);
    return new ButtonIcon(triangle, colors.string(), colors.comment());
  }

  static Icon stop(Colors colors) {
    return new ButtonIcon(new Rectangle(1, 1, 9, 9), colors.error(), colors.comment());
  }

  @Override
  public void paintIcon(Component button, Graphics graphics, int x, int y) {
    Graphics2D own = (Graphics2D) graphics.create();
    own.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    own.translate(x, y);
    own.setColor(button.isEnabled() ? color : disabled);
    own.fill(shape);
    own.dispose();
  }

  @Override
  public int getIconWidth() {
    return SIZE;
  }

  @Override
  public int getIconHeight() {
    return SIZE;
  }
}
