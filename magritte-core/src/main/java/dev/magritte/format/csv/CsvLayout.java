package dev.magritte.format.csv;

import dev.magritte.format.Origin;
import dev.magritte.format.Spaces;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Guesses a table's separator and first line from the records at the top. It decides as early as it
 * can, since rows from a pipe must not wait, and passes over a line only on clear signs of a title.
 */
final class CsvLayout {
  static final String SEPARATORS = ",;\t|";

  /** The separator, and the lines above the table. */
  record Guess(char separator, long skippedLines) {}

  static final int MOST_TITLE_LINES = 10;

  private final Origin origin;
  private final CsvOptions options;
  private final List<CsvSample> samples = new ArrayList<>();
  private String candidates;
  private long skipped;
  private boolean afterBlank;

  CsvLayout(Origin origin, CsvOptions options) {
    this.origin = origin;
    this.options = options;
    Character given = options.separator();
    boolean commaIsDecimal = Character.valueOf(',').equals(options.decimal());
    candidates = given != null ? given.toString() : commaIsDecimal ? ";\t|," : SEPARATORS;
    skipped = options.skip() == null ? 0 : options.skip();
  }

  /** Takes the next record; returns false once more of them would not help. */
  boolean add(String text, long line) {
    String bare = text.replace(String.valueOf(options.quote()), "");
    if (samples.isEmpty() && isSepLine(bare)) {
      candidates = options.separator() == null ? bare.substring(4, 5) : candidates;
      skipped = line;
    } else if (isBlank(bare)) {
      afterBlank = true;
    } else {
      samples.add(new CsvSample(text, line, afterBlank, options.quote()));
      afterBlank = false;
    }
    return samples.size() < MOST_TITLE_LINES + 2;
  }

  /** Returns the guess, or null if it needs more records and {@code isLast} is false. */
  @Nullable Guess guess(boolean isLast) {
    if (samples.isEmpty()) {
      return isLast ? new Guess(candidates.charAt(0), skipped) : null;
    } else if (!options.header()) {
      return from(0);
    } else if (samples.size() < 2 && !isLast) {
      return null;
    } else if (options.skip() != null) {
      return from(0);
    }
    int first = 0;
    while (first < samples.size() && mayBeTitle(first)) {
      first++;
    }
    if (first == 0 || (first == samples.size() && (isLast || isPlainTable()))) {
      return from(0);
    } else if (first + 1 >= samples.size() && !isLast) {
      return null;
    }
    // What looked like the last line of a title may be a header typed with spaces.
    while (first > 0 && !isHeaderUnderTitle(first)) {
      first--;
    }
    return from(first);
  }

  private Guess from(int header) {
    long above = header == 0 ? skipped : samples.get(header).line() - 1;
    return new Guess(separator(header, true), above);
  }

  private boolean mayBeTitle(int index) {
    CsvSample sample = samples.get(index);
    char separator = separator(index, false);
    if (sample.filled(separator).size() > 1) {
      return (sample.isProse(separator) && !continuesAsProse(index, separator))
          || sample.isLabelled(separator)
          || isDatedAboveNames(index, separator);
    }
    // A lone cell further right than the next row's first is the name of a column.
    return index + 1 == samples.size()
        || sample.indent(separator) <= samples.get(index + 1).indent(separator);
  }

  /** Tells whether a record holds a date or a number, and the next is wider and holds none. */
  private boolean isDatedAboveNames(int index, char separator) {
    if (index + 1 == samples.size()) {
      return false;
    }
    CsvSample sample = samples.get(index);
    CsvSample next = samples.get(index + 1);
    return sample.numbers(separator) > 0
        && sample.indent(separator) == 0
        && next.numbers(separator) == 0
        && next.filled(separator).size() > sample.filled(separator).size();
  }

  /** Tells whether the next record has the same shape, as in a table typed with spaces. */
  private boolean continuesAsProse(int index, char separator) {
    if (index + 1 == samples.size()) {
      return false;
    }
    CsvSample next = samples.get(index + 1);
    return next.isProse(separator) && next.width(separator) == samples.get(index).width(separator);
  }

  /** Tells whether the records so far are a sound table, with no sign of a title. */
  private boolean isPlainTable() {
    CsvSample second = samples.get(1);
    boolean goesOn = second.afterBlank() || second.text().strip().contains(" ");
    return !(hasTitleSigns() && goesOn) && second.width(separator(1, false)) == 1;
  }

  private boolean hasTitleSigns() {
    return samples.get(1).afterBlank() || samples.get(0).text().strip().contains(" ");
  }

  private boolean isHeaderUnderTitle(int index) {
    CsvSample header = samples.get(index);
    CsvSample row = index + 1 < samples.size() ? samples.get(index + 1) : null;
    char separator = separator(index, false);
    int numbers = header.numbers(separator);
    if (header.filled(separator).size() < 2
        || numbers == header.filled(separator).size()
        || (row != null && row.width(separator) == 1)
        || (!hasTitleSigns() && (row == null || header.isProse(separator)) && numbers(row) == 0)) {
      return false;
    }
    int above = index - 1;
    while (above >= 0 && samples.get(above).filled(separator).size() < 2) {
      above--;
    }
    if (above < 0) {
      return true;
    }
    // That line could be a header typed with spaces, and this one a row under it.
    CsvSample rival = samples.get(above);
    boolean sameWidth = rival.width(separator) == header.width(separator);
    boolean rowFits = row != null && row.width(separator) == header.width(separator);
    boolean setApart = header.afterBlank() || rival.text().startsWith("#");
    boolean namesNumbers = numbers(row) > 0;
    boolean isClear = sameWidth ? setApart && namesNumbers : setApart || namesNumbers;
    return numbers == 0 && rowFits && isClear;
  }

  private int numbers(@Nullable CsvSample row) {
    return row == null ? 0 : row.numbers(separator(samples.indexOf(row), false));
  }

  /** Picks the separator that splits this record, and the next one alike, into the most cells. */
  private char separator(int index, boolean mustBeClear) {
    CsvSample sample = samples.get(index);
    CsvSample next = index + 1 < samples.size() ? samples.get(index + 1) : sample;
    char best = candidates.charAt(0);
    char rival = best;
    long bestScore = 0;
    for (int i = 0; i < candidates.length(); i++) {
      char candidate = candidates.charAt(i);
      int width = sample.width(candidate);
      boolean agrees = next.width(candidate) == width;
      boolean incidental = candidate == ',' && sample.hasOnlyIncidentalCommas();
      long score = width < 2 ? 0 : (agrees ? 1L << 33 : 0) + (incidental ? 0 : 1L << 32) + width;
      if (score > bestScore) {
        best = candidate;
        rival = candidate;
        bestScore = score;
      } else if (score == bestScore && score > 0) {
        rival = candidate;
      }
    }
    if (mustBeClear && rival != best) {
      throw origin.error(
          sample.line(),
          "the separator could be %s or %s; say which, as in { separator = %s }"
              .formatted(shown(best), shown(rival), shown(best)));
    }
    return best;
  }

  static String shown(char separator) {
    return separator == '\t' ? "tab" : "'" + separator + "'";
  }

  private boolean isSepLine(String bare) {
    return bare.regionMatches(true, 0, "sep=", 0, 4)
        && bare.length() > 4
        && !Character.isLetterOrDigit(bare.charAt(4))
        && isBlank(bare.substring(5));
  }

  private boolean isBlank(String bare) {
    String rest = bare;
    for (int i = 0; i < candidates.length(); i++) {
      rest = rest.replace(candidates.charAt(i), ' ');
    }
    return Spaces.isBlank(rest);
  }
}
