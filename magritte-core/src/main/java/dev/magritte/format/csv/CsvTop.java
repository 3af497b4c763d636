package dev.magritte.format.csv;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The first records of a text, without the blank ones, from which its layout is guessed. */
final class CsvTop {
  private record Entry(
      String text, long line, boolean afterBlank, Map<Character, CsvSample> splits) {}

  private final List<Entry> entries = new ArrayList<>();
  private final char quote;

  CsvTop(char quote) {
    this.quote = quote;
  }

  void add(String text, long line, boolean afterBlank) {
    entries.add(new Entry(text, line, afterBlank, new HashMap<>()));
  }

  int size() {
    return entries.size();
  }

  String text(int index) {
    return entries.get(index).text();
  }

  long line(int index) {
    return entries.get(index).line();
  }

  CsvSample split(int index, char separator) {
    Entry entry = entries.get(index);
    return entry.splits().computeIfAbsent(separator, by -> CsvSample.of(entry.text(), by, quote));
  }

  /** Returns the records under one. */
  List<CsvSample> below(int index, char separator) {
    List<CsvSample> rows = new ArrayList<>();
    for (int i = index + 1; i < size(); i++) {
      rows.add(split(i, separator));
    }
    return rows;
  }

  boolean isAfterBlank(int index) {
    return entries.get(index).afterBlank();
  }

  /** Tells whether a blank line is above a record, in a text that has not one above each. */
  boolean isSetApart(int index) {
    return isAfterBlank(index) && (index + 1 == size() || !isAfterBlank(index + 1));
  }

  boolean hasSeveralWords(int index) {
    return text(index).strip().contains(" ");
  }
}
