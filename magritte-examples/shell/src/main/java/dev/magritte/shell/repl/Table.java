package dev.magritte.shell.repl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jline.utils.AttributedString;

/** Lays out rows that have the same keys. Its columns grow as rows arrive. */
final class Table {
  /**
   * One environment.
   *
   * @param plain how it prints outside a table
   */
  record Row(List<Cell> cells, String plain) {}

  record Cell(String text, boolean isNumber) {}

  private static final String GAP = "  ";
  private static final int NARROWEST = 8;

  private final List<String> keys;
  private final int[] wanted;
  private final boolean[] hasText;
  private int[] shown = {};

  Table(List<String> keys) {
    this.keys = keys;
    this.wanted = keys.stream().mapToInt(key -> width(oneLine(key))).toArray();
    this.hasText = new boolean[keys.size()];
  }

  List<String> keys() {
    return keys;
  }

  /** Returns the lines for more rows, under a heading if the columns are new or have changed. */
  List<String> layOut(List<Row> rows, int screenWidth, UnaryOperator<String> emphasis) {
    rows.forEach(this::measure);
    int[] widths = fit(screenWidth);
    if (total(widths) > screenWidth) {
      return rows.stream().map(Row::plain).toList();
    }
    List<String> lines = new ArrayList<>();
    if (!Arrays.equals(widths, shown)) {
      shown = widths;
      lines.add(emphasis.apply(line(keys.stream().map(key -> new Cell(key, false)).toList())));
    }
    rows.forEach(row -> lines.add(line(row.cells())));
    return lines;
  }

  /** Spells out the characters that would move the cursor. */
  static String oneLine(String text) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '\n' -> line.append("\\n");
        case '\r' -> line.append("\\r");
        case '\t' -> line.append("\\t");
        default -> line.append(Character.isISOControl(c) ? "\\u%04X".formatted((int) c) : c);
      }
    }
    return line.toString();
  }

  private void measure(Row row) {
    for (int i = 0; i < wanted.length; i++) {
      Cell cell = row.cells().get(i);
      wanted[i] = Math.max(wanted[i], width(oneLine(cell.text())));
      hasText[i] |= !cell.isNumber();
    }
  }

  /** Narrows the widest columns of text. A number that was cut would read as another number. */
  private int[] fit(int screenWidth) {
    int[] widths = wanted.clone();
    for (int most = screenWidth; most >= NARROWEST && total(widths) > screenWidth; most--) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = hasText[i] ? Math.min(widths[i], most) : widths[i];
      }
    }
    return widths;
  }

  private String line(List<Cell> cells) {
    List<String> padded = new ArrayList<>();
    for (int i = 0; i < shown.length; i++) {
      String text = cut(oneLine(cells.get(i).text()), shown[i]);
      String blanks = " ".repeat(Math.max(0, shown[i] - width(text)));
      padded.add(hasText[i] ? text + blanks : blanks + text);
    }
    return String.join(GAP, padded).stripTrailing();
  }

  private static String cut(String text, int columns) {
    return width(text) <= columns
        ? text
        : new AttributedString(text).columnSubSequence(0, columns - 1) + "…";
  }

  private static int total(int[] widths) {
    return Arrays.stream(widths).sum() + GAP.length() * (widths.length - 1);
  }

  private static int width(String text) {
    return new AttributedString(text).columnLength();
  }
}
