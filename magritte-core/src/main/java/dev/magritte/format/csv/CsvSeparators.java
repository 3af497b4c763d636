package dev.magritte.format.csv;

import java.util.ArrayList;
import java.util.List;

/**
 * Finds the separators that suit a table. The table's own fits all its rows, so it is among them.
 */
final class CsvSeparators {
  static final String COMMON = ",;\t|";

  /** A separator that gives this many times the columns of another that fits is the table's. */
  private static final int FAR_WIDER = 3;

  private final CsvTop top;
  private final CsvOptions options;
  private String candidates;

  CsvSeparators(CsvTop top, CsvOptions options) {
    this.top = top;
    this.options = options;
    Character given = options.separator();
    candidates = given != null ? given.toString() : commaIsDecimal() ? ";\t|," : COMMON;
  }

  static String shown(char separator) {
    return separator == '\t' ? "tab" : "'" + separator + "'";
  }

  /** Takes the separator of a {@code sep=} line, unless an option gave one. */
  void declare(char separator) {
    candidates = options.separator() == null ? String.valueOf(separator) : candidates;
  }

  String candidates() {
    return candidates;
  }

  /** Returns the separator for a table that none splits. */
  char plain() {
    return candidates.charAt(0);
  }

  /** Returns the likeliest separator for a table that starts at a record. */
  char likeliest(int first) {
    return best(first).get(0);
  }

  /** Returns the separators that suit a table best: one, or several that suit it equally. */
  List<Character> best(int first) {
    List<Character> best = new ArrayList<>();
    long bestScore = 1;
    for (int i = 0; i < candidates.length(); i++) {
      char candidate = candidates.charAt(i);
      long score = score(first, candidate);
      if (score > bestScore) {
        best.clear();
        bestScore = score;
      }
      if (score == bestScore) {
        best.add(candidate);
      }
    }
    if (best.size() > 1 && best.contains(',')) {
      char other = best.get(best.get(0) == ',' ? 1 : 0);
      best.removeIf(c -> c == ',' && hasOnlyIncidentalCommas(first, other));
    }
    int widest = best.stream().mapToInt(c -> top.split(first, c).width()).max().orElse(0);
    best.removeIf(c -> top.split(first, c).width() * FAR_WIDER <= widest);
    return best.isEmpty() ? List.of(plain()) : best;
  }

  /** Tells whether a separator is in the first record, and in none of those under it. */
  boolean splitsOnlyTheHeader(char separator) {
    return separator != plain()
        && top.split(0, plain()).width() == 1
        && top.below(0, separator).stream().allMatch(row -> row.width() == 1);
  }

  /** Counts the rows that fit, from the top. Where none does, more columns are better. */
  private long score(int first, char separator) {
    CsvSample head = top.split(first, separator);
    List<String> names = options.names();
    boolean fitsNames = names != null && head.width() == names.size() && head.isSound();
    if (fitsNames && names != null && names.size() == 1) {
      // All that are absent read alike, so only the plain one is offered.
      return separator == plain() ? Long.MAX_VALUE : 0;
    } else if (head.width() < 2 || (separator == ',' && isDecimalNumber(first))) {
      return 0;
    }
    long rows = options.header() ? 0 : 1;
    for (CsvSample row : top.below(first, separator)) {
      if (!row.fitsUnder(head)) {
        break;
      }
      rows++;
    }
    long fit = !head.isSound() ? 1 : rows == 0 ? head.width() : rows << 32;
    return fit + (fitsNames ? 1L << 48 : 0);
  }

  private boolean isDecimalNumber(int index) {
    return commaIsDecimal() && CsvNumbers.hasDecimalComma(top.text(index));
  }

  private boolean commaIsDecimal() {
    return Character.valueOf(',').equals(options.decimal());
  }

  /**
   * Tells whether each comma is a decimal comma or a sentence's, in a table with another separator.
   */
  private boolean hasOnlyIncidentalCommas(int first, char separator) {
    for (int i = first; i < top.size(); i++) {
      for (String cell : top.split(i, separator).cells()) {
        if (cell.replace(", ", "").contains(",") && !CsvNumbers.hasDecimalComma(cell)) {
          return false;
        }
      }
    }
    return true;
  }
}
