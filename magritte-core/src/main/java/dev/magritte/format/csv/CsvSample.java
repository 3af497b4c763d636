package dev.magritte.format.csv;

import dev.magritte.format.Spaces;
import dev.magritte.value.Work;
import java.util.ArrayList;
import java.util.List;

/**
 * One of a file's first records, as one separator would split it. The cells are rough: enough to
 * count them and see their kind.
 *
 * @param isSound whether each pair of quotes encloses a whole cell
 */
record CsvSample(List<String> cells, boolean isSound) {
  static CsvSample of(String text, char separator, char quote) {
    Work.spend(text.length());
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean isSound = true;
    boolean inQuotes = false;
    boolean isQuoted = false;
    boolean isBlank = true;
    boolean mayOpen = true;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == quote && (inQuotes || mayOpen)) {
        isQuoted |= isBlank;
        isSound &= isQuoted;
        inQuotes = !inQuotes;
        mayOpen = true;
      } else if (c == separator && !inQuotes) {
        Work.round(cells.size(), CsvFields.BYTES_PER_FIELD);
        cells.add(cell.isEmpty() ? "" : cell.toString());
        cell.setLength(0);
        isQuoted = false;
        isBlank = true;
        mayOpen = true;
      } else {
        cell.append(c);
        isSound &= inQuotes || !isQuoted || c == ' ';
        isBlank &= c == ' ';
        mayOpen = CsvSeparators.COMMON.indexOf(c) >= 0 || (mayOpen && c == ' ');
      }
    }
    cells.add(cell.toString());
    return new CsvSample(cells, isSound);
  }

  int width() {
    return cells.size();
  }

  /** Returns a cell without the spaces around it. A cell past the end is empty. */
  String cell(int column) {
    return column < cells.size() ? Spaces.strip(cells.get(column)) : "";
  }

  /** Returns the cells that are not blank. */
  List<String> filled() {
    List<String> filled = new ArrayList<>(cells);
    filled.removeIf(Spaces::isBlank);
    return filled;
  }

  /** Returns how many blank cells come first. */
  int indent() {
    int count = 0;
    while (count < cells.size() && Spaces.isBlank(cells.get(count))) {
      count++;
    }
    return count;
  }

  /** Tells whether this is a row for a header. Empty cells at the end of either do not count. */
  boolean fitsUnder(CsvSample header) {
    return isSound && usedWidth() <= header.width() && width() >= header.usedWidth();
  }

  boolean holdsNumber() {
    return filled().stream().map(Spaces::strip).anyMatch(CsvSample::startsAsNumber);
  }

  /** Tells whether the separator is there, and always has a space after it as in a sentence. */
  boolean isProse() {
    List<String> filled = filled();
    return filled.size() > 1 && filled.stream().skip(1).allMatch(cell -> cell.startsWith(" "));
  }

  /** Tells whether it is a label and its value, such as {@code Account:,12345}. */
  boolean isLabelled() {
    List<String> filled = filled();
    return filled.size() == 2
        && filled.get(0).strip().endsWith(":")
        && !filled.get(1).strip().endsWith(":");
  }

  /** Tells whether a cell starts as numbers, amounts of money and dates do. */
  static boolean startsAsNumber(String cell) {
    int at = 0;
    while (at < Math.min(2, cell.length())
        && ("+-.".indexOf(cell.charAt(at)) >= 0
            || Character.getType(cell.charAt(at)) == Character.CURRENCY_SYMBOL)) {
      at++;
    }
    return at < cell.length() && Character.isDigit(cell.charAt(at));
  }

  private int usedWidth() {
    int width = cells.size();
    while (width > 0 && Spaces.isBlank(cells.get(width - 1))) {
      width--;
    }
    return width;
  }
}
