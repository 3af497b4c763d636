package dev.magritte.format.csv;

import dev.magritte.format.Spaces;
import java.util.ArrayList;
import java.util.List;

/** One of a file's first records, looked at before the separator is known. */
record CsvSample(String text, long line, boolean afterBlank, char quote) {
  /** Returns the cells under a separator, roughly: enough to count them and see their kind. */
  List<String> cells(char separator) {
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean inQuotes = false;
    boolean mayOpen = true;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == quote && (inQuotes || mayOpen)) {
        inQuotes = !inQuotes;
        mayOpen = true;
      } else if (c == separator && !inQuotes) {
        cells.add(cell.toString());
        cell.setLength(0);
        mayOpen = true;
      } else {
        cell.append(c);
        mayOpen = CsvLayout.SEPARATORS.indexOf(c) >= 0;
      }
    }
    cells.add(cell.toString());
    return cells;
  }

  int width(char separator) {
    return cells(separator).size();
  }

  /** Returns the cells that are not blank. */
  List<String> filled(char separator) {
    List<String> cells = cells(separator);
    cells.removeIf(Spaces::isBlank);
    return cells;
  }

  /** Returns how many blank cells come first. */
  int indent(char separator) {
    List<String> cells = cells(separator);
    int count = 0;
    while (count < cells.size() && Spaces.isBlank(cells.get(count))) {
      count++;
    }
    return count;
  }

  /** Counts the cells that start as numbers and dates do. */
  int numbers(char separator) {
    int count = 0;
    for (String cell : filled(separator)) {
      String bare = Spaces.strip(cell);
      int first = bare.length() > 1 && "+-".indexOf(bare.charAt(0)) >= 0 ? 1 : 0;
      count += Character.isDigit(bare.charAt(first)) ? 1 : 0;
    }
    return count;
  }

  /** Tells whether the separator is there, and always has a space after it as in a sentence. */
  boolean isProse(char separator) {
    List<String> cells = filled(separator);
    for (int i = 1; i < cells.size(); i++) {
      if (!cells.get(i).startsWith(" ")) {
        return false;
      }
    }
    return cells.size() > 1;
  }

  /** Tells whether it is a label and its value, such as {@code Account:,12345}. */
  boolean isLabelled(char separator) {
    List<String> cells = filled(separator);
    return cells.size() == 2
        && cells.get(0).strip().endsWith(":")
        && !cells.get(1).strip().endsWith(":");
  }

  /** Tells whether every comma could be a decimal comma or a sentence's. */
  boolean hasOnlyIncidentalCommas() {
    List<String> cells = cells(',');
    for (int i = 1; i < cells.size(); i++) {
      String before = cells.get(i - 1);
      String after = cells.get(i);
      boolean inNumber =
          !before.isEmpty()
              && !after.isEmpty()
              && Character.isDigit(before.charAt(before.length() - 1))
              && Character.isDigit(after.charAt(0));
      if (!inNumber && !after.startsWith(" ")) {
        return false;
      }
    }
    return true;
  }
}
